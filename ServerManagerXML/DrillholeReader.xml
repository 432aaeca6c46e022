<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="DrillholeReader" class="vtkDrillholeReader" label="Drillhole Reader"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Read drill holes from collar, survey and interval tables.">
        Reads drill holes, desurveys them by minimum curvature, and gives their traces and a sample at the midpoint of
        each interval or composite. Open the collar table, then choose the survey and interval tables in the panel.
        The reader guesses any column that you leave empty, and the Information tab shows what it chose.
      </Documentation>

      <StringVectorProperty name="FileName" label="File Name" command="SetFileName"
          number_of_elements="1" default_values="" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The collar table, which has a row for each hole with its name, x, y and z.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="SurveyFileName" label="Survey File Name" command="SetSurveyFileName"
          number_of_elements="1" default_values="" animateable="0">
        <FileListDomain name="files"/>
        <Documentation>
          The downhole survey table, with the columns hole, depth, azimuth and dip. If it is empty, the holes are
          straight.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="IntervalFileName" label="Interval File Name" command="SetIntervalFileName"
          number_of_elements="1" default_values="" animateable="0">
        <FileListDomain name="files"/>
        <Documentation>
          The interval table, with the columns hole, from and to, and any assays or logs. If it is empty, the reader
          gives only the traces of the holes.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ValueColumn" label="Value Column" command="SetValueColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          The assay that a fit will use, given by its column's name or number from 1; None chooses no assay. If it is
          empty, the reader takes the first assay of the interval table.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="CompositeLength" label="Composite Length" command="SetCompositeLength"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Averages the assays over pieces of this length along each hole, weighted by length. Use it when the
          intervals are of uneven length. 0 keeps the intervals as they are.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MinimumCoverage" label="Minimum Coverage" command="SetMinimumCoverage"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share of Composite Length, from 0 to 1, that must have been assayed for a composite to get a value. 0
          accepts a composite with any assay.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="BelowDetection" label="Below Detection" command="SetBelowDetection"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Half the Limit"/>
          <Entry value="1" text="Limit"/>
          <Entry value="2" text="Zero"/>
          <Entry value="3" text="Missing"/>
        </EnumerationDomain>
        <Documentation>The value given to an assay below the detection limit, such as &lt;0.01.</Documentation>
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
          The dip of a hole that points straight down: -90 (Negative Down), 90 (Positive Down) or 0 (From Vertical).
          Automatic assumes that most holes point down, so set it for holes drilled upwards from a mine.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS"
          number_of_elements="1" default_values="">
        <Documentation>
          The coordinate system of the collars: a code such as EPSG:32615, WKT text, or the path of a .prj file. If it
          is empty, the reader uses a .prj file named like the collar table, if there is one.
        </Documentation>
        <Hints><PlaceholderText>As a .prj file states</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="TargetCRS" label="Target CRS" command="SetTargetCRS"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The coordinate system to which the samples and traces are transformed after desurveying, such as EPSG:32615.
          Empty leaves the coordinates unchanged.
        </Documentation>
        <Hints><PlaceholderText>Unchanged</PlaceholderText></Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="DepthScale" label="Depth Scale" command="SetDepthScale"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The factor that converts depths along the hole to the unit of the collar coordinates, such as 0.3048 from
          feet to metres. Leave it at 1 if the units are the same.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="HoleColumn" label="Hole Column" command="SetHoleColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The collar table's column of hole names, such as HoleID or BHID. Give its name or its number from 1, or
          leave this empty to let the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="XColumn" label="X Column" command="SetXColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The collar table's column of eastings. Give its name or its number from 1, or leave this empty to let the
          reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="YColumn" label="Y Column" command="SetYColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The collar table's column of northings. Give its name or its number from 1, or leave this empty to let the
          reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="ZColumn" label="Z Column" command="SetZColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The collar table's column of elevations; None puts the collars at 0. Give its name or its number from 1, or
          leave this empty to let the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="TotalDepthColumn" label="Total Depth Column" command="SetTotalDepthColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The collar table's column of hole lengths, at which the traces end; None uses no such column. Give its name
          or its number from 1, or leave this empty to let the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="CollarAzimuthColumn" label="Collar Azimuth Column" command="SetCollarAzimuthColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The collar table's column of azimuths, used where the survey gives none at the collar; None uses no such
          column. Give its name or its number from 1, or leave this empty to let the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="CollarDipColumn" label="Collar Dip Column" command="SetCollarDipColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The collar table's column of dips, used where the survey gives none at the collar; None uses no such column.
          Give its name or its number from 1, or leave this empty to let the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="SurveyHoleColumn" label="Survey Hole Column" command="SetSurveyHoleColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The survey table's column of hole names. Give its name or its number from 1, or leave this empty to let the
          reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="DepthColumn" label="Depth Column" command="SetDepthColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The survey table's column of depths along the hole. Give its name or its number from 1, or leave this empty
          to let the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="AzimuthColumn" label="Azimuth Column" command="SetAzimuthColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The survey table's column of azimuths, in degrees clockwise from north (the y axis). Give its name or its
          number from 1, or leave this empty to let the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="DipColumn" label="Dip Column" command="SetDipColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The survey table's column of dips, in degrees as Dip Convention defines them. Give its name or its number
          from 1, or leave this empty to let the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="IntervalHoleColumn" label="Interval Hole Column" command="SetIntervalHoleColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The interval table's column of hole names. Give its name or its number from 1, or leave this empty to let
          the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="FromColumn" label="From Column" command="SetFromColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The interval table's column of depths at which the intervals start. Give its name or its number from 1, or
          leave this empty to let the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <StringVectorProperty name="ToColumn" label="To Column" command="SetToColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The interval table's column of depths at which the intervals end; for samples at single depths, repeat From
          Column. Give its name or its number from 1, or leave this empty to let the reader guess.
        </Documentation>
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="NoDataValue" label="No Data Value" command="AddNoDataValue"
          clean_command="RemoveAllNoDataValues" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>
          Numbers that stand for a missing assay, such as -99. If the list is empty, usual markers such as -999 count
          as missing.
        </Documentation>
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
          The character between the fields of all three tables; Blanks means any run of spaces and tabs. Automatic
          detects it for each table separately.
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
          Whether the numbers in all three tables use a decimal point or a decimal comma. Once you set it, the other
          mark may separate thousands, as in 1,234.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SkipLines" label="Skip Lines" command="SetSkipLines"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The number of lines to ignore at the top of each of the three tables. Set it if the reader mistakes a title
          for column names or data.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Samples">
        <Property name="ValueColumn"/>
        <Property name="CompositeLength"/>
        <Property name="MinimumCoverage"/>
        <Property name="BelowDetection"/>
      </PropertyGroup>

      <PropertyGroup label="Positions">
        <Property name="DipConvention"/>
        <Property name="CRS"/>
        <Property name="TargetCRS"/>
        <Property name="DepthScale"/>
      </PropertyGroup>

      <PropertyGroup label="Collar Columns" panel_visibility="advanced">
        <Property name="HoleColumn"/>
        <Property name="XColumn"/>
        <Property name="YColumn"/>
        <Property name="ZColumn"/>
        <Property name="TotalDepthColumn"/>
        <Property name="CollarAzimuthColumn"/>
        <Property name="CollarDipColumn"/>
      </PropertyGroup>

      <PropertyGroup label="Survey Columns" panel_visibility="advanced">
        <Property name="SurveyHoleColumn"/>
        <Property name="DepthColumn"/>
        <Property name="AzimuthColumn"/>
        <Property name="DipColumn"/>
      </PropertyGroup>

      <PropertyGroup label="Interval Columns" panel_visibility="advanced">
        <Property name="IntervalHoleColumn"/>
        <Property name="FromColumn"/>
        <Property name="ToColumn"/>
      </PropertyGroup>

      <PropertyGroup label="Format" panel_visibility="advanced">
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
