<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="DrillholeReader" class="vtkDrillholeReader" label="Drillhole Reader"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Read drill holes from collar, survey and interval tables.">
        Open the collar table, and choose the survey and the interval table in the panel. The holes are desurveyed by
        minimum curvature. Gives a sample at the midpoint of each interval or composite, and the traces of the holes.
        A column is given by its name or its number from 1, and guessed if it is left empty. The Information tab
        shows the choices.
      </Documentation>

      <StringVectorProperty name="FileName" label="File Name" command="SetFileName"
          number_of_elements="1" default_values="" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The collar table: a row for each hole, with its name, x, y and z.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="SurveyFileName" label="Survey File Name" command="SetSurveyFileName"
          number_of_elements="1" default_values="" animateable="0">
        <FileListDomain name="files"/>
        <Documentation>The survey table: hole, depth, azimuth and dip. Without it, holes are straight.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="IntervalFileName" label="Interval File Name" command="SetIntervalFileName"
          number_of_elements="1" default_values="" animateable="0">
        <FileListDomain name="files"/>
        <Documentation>The interval table: hole, from, to, and assays or logs.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ValueColumn" label="Value Column" command="SetValueColumn"
          number_of_elements="1" default_values="">
        <Documentation>The assay that becomes the active array, or None. If empty, the first.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="CompositeLength" label="Composite Length" command="SetCompositeLength"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The length along the hole over which assays are averaged, weighted by length. 0 keeps the intervals.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MinimumCoverage" label="Minimum Coverage" command="SetMinimumCoverage"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          A composite has a value only if at least this share of Composite Length was assayed.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="BelowDetection" label="Below Detection" command="SetBelowDetection"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Half the Limit"/>
          <Entry value="1" text="Limit"/>
          <Entry value="2" text="Zero"/>
          <Entry value="3" text="Missing"/>
        </EnumerationDomain>
        <Documentation>
          What an assay such as &lt;0.01 becomes.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DipConvention" label="Dip Convention" command="SetDipConvention"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Negative Down"/>
          <Entry value="2" text="Positive Down"/>
          <Entry value="3" text="From Vertical"/>
        </EnumerationDomain>
        <Documentation>
          Whether a hole that points straight down has a dip of -90, 90 or 0. Automatic takes most holes to point down.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="DepthScale" label="Depth Scale" command="SetDepthScale"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The factor from the unit of the depths to that of the collars, such as 0.3048 from feet to metres.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS"
          number_of_elements="1" default_values="">
        <Documentation>The coordinate system of the collars: a code such as EPSG:32615, WKT, or a .prj file.</Documentation>
        <Hints><PlaceholderText text="As a .prj file states"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="TargetCRS" label="Target CRS" command="SetTargetCRS"
          number_of_elements="1" default_values="">
        <Documentation>The system to which samples and traces are transformed after desurveying.</Documentation>
        <Hints><PlaceholderText text="Unchanged"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="HoleColumn" label="Hole Column" command="SetHoleColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The name of the hole, such as HoleID or BHID.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="XColumn" label="X Column" command="SetXColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The easting of the collar.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="YColumn" label="Y Column" command="SetYColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The northing of the collar.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="ZColumn" label="Z Column" command="SetZColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The elevation of the collar, or None for 0.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="TotalDepthColumn" label="Total Depth Column" command="SetTotalDepthColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The length of the hole, at which its trace ends, or None.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="CollarAzimuthColumn" label="Collar Azimuth Column" command="SetCollarAzimuthColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The azimuth at the collar, for holes whose survey lacks it, or None.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="CollarDipColumn" label="Collar Dip Column" command="SetCollarDipColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The dip at the collar, for holes whose survey lacks it, or None.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="SurveyHoleColumn" label="Survey Hole Column" command="SetSurveyHoleColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The name of the hole in the survey table.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="DepthColumn" label="Depth Column" command="SetDepthColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The depth of a station along the hole.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="AzimuthColumn" label="Azimuth Column" command="SetAzimuthColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>Degrees clockwise from the direction of y.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="DipColumn" label="Dip Column" command="SetDipColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>Degrees, as Dip Convention says.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="IntervalHoleColumn" label="Interval Hole Column" command="SetIntervalHoleColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The name of the hole in the interval table.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="FromColumn" label="From Column" command="SetFromColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The depth along the hole at which an interval starts.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="ToColumn" label="To Column" command="SetToColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The depth at which it ends. For samples at points, the same as From Column.</Documentation>
        <Hints><PlaceholderText text="Automatic"/></Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="NoDataValue" label="No Data Value" command="AddNoDataValue"
          clean_command="RemoveAllNoDataValues" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>Numbers that mark a missing assay, such as -99. If empty, the usual ones count.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Separator" label="Separator" command="SetSeparator"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Comma"/>
          <Entry value="2" text="Semicolon"/>
          <Entry value="3" text="Tab"/>
          <Entry value="4" text="Blanks"/>
          <Entry value="5" text="Bar"/>
        </EnumerationDomain>
        <Documentation>
          What stands between the fields of all three tables. Automatic judges each by itself.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DecimalMark" label="Decimal Mark" command="SetDecimalMark"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Point"/>
          <Entry value="2" text="Comma"/>
        </EnumerationDomain>
        <Documentation>
          The decimal mark of all three tables. Once it is set, the other mark may group thousands.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SkipLines" label="Skip Lines" command="SetSkipLines"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Lines to ignore at the top of all three tables.</Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Samples">
        <Property name="ValueColumn"/>
        <Property name="CompositeLength"/>
        <Property name="MinimumCoverage"/>
        <Property name="BelowDetection"/>
      </PropertyGroup>

      <PropertyGroup label="Positions">
        <Property name="DipConvention"/>
        <Property name="DepthScale"/>
        <Property name="CRS"/>
        <Property name="TargetCRS"/>
      </PropertyGroup>

      <PropertyGroup label="Collar Columns">
        <Property name="HoleColumn"/>
        <Property name="XColumn"/>
        <Property name="YColumn"/>
        <Property name="ZColumn"/>
        <Property name="TotalDepthColumn"/>
        <Property name="CollarAzimuthColumn"/>
        <Property name="CollarDipColumn"/>
      </PropertyGroup>

      <PropertyGroup label="Survey Columns">
        <Property name="SurveyHoleColumn"/>
        <Property name="DepthColumn"/>
        <Property name="AzimuthColumn"/>
        <Property name="DipColumn"/>
      </PropertyGroup>

      <PropertyGroup label="Interval Columns">
        <Property name="IntervalHoleColumn"/>
        <Property name="FromColumn"/>
        <Property name="ToColumn"/>
      </PropertyGroup>

      <PropertyGroup label="Format">
        <Property name="NoDataValue"/>
        <Property name="Separator"/>
        <Property name="DecimalMark"/>
        <Property name="SkipLines"/>
      </PropertyGroup>

      <OutputPort name="Samples" index="0"/>
      <OutputPort name="Traces" index="1"/>
      <Hints>
        <ReaderFactory extensions="csv tsv txt CSV TSV TXT" file_description="Drill Hole Collars"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
