<ServerManagerConfiguration>
  <ProxyGroup name="simplex_splines">
    <!-- What SurveyTableReader and SurveyFileReader share. -->
    <Proxy name="SurveyReader" base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <StringVectorProperty name="FileName" command="AddFileName" clean_command="RemoveAllFileNames"
          repeat_command="1" number_of_elements="0" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file, or several.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="XColumn" label="X Column" command="SetXColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          A name, or a number from 1. If empty, a column named like x, easting or longitude, or else the first.
        </Documentation>
        <Hints>
          <PlaceholderText text="Automatic"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="YColumn" label="Y Column" command="SetYColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          A name, or a number from 1. If empty, a column named like y, northing or latitude, or else the second.
        </Documentation>
        <Hints>
          <PlaceholderText text="Automatic"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="ZColumn" label="Z Column" command="SetZColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          A name, a number from 1, or None for z = 0. If empty, a column named like z, depth or elevation; in a
          table without names, the third.
        </Documentation>
        <Hints>
          <PlaceholderText text="Automatic"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="ValueColumn" label="Value Column" command="SetValueColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          The column that becomes the active array: a name, a number from 1, or None. If empty, the first
          measurement beside the coordinates, or else z.
        </Documentation>
        <Hints>
          <PlaceholderText text="Automatic"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="LineColumn" label="Line Column" command="SetLineColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          A new line starts wherever this column changes. If empty, a column named like line, segment or ring.
        </Documentation>
        <Hints>
          <PlaceholderText text="Automatic"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Geometry" value="2"/>
        </Hints>
      </StringVectorProperty>

      <IntVectorProperty name="Geometry" label="Geometry" command="SetGeometry"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Points"/>
          <Entry value="2" text="Lines"/>
        </EnumerationDomain>
        <Documentation>
          Automatic gives lines if the file has ">" segments. Lines joins the rows of any table, as an outline
          or a fault needs.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="NoDataValue" label="No Data Value" command="AddNoDataValue"
          clean_command="RemoveAllNoDataValues" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1">
        <Documentation>
          Numbers that mark a missing value. If there is none, the usual ones, such as -999, count where they
          stand apart from the rest of their column, with a warning.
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
        <Documentation>What stands between the fields. Blanks is any run of spaces and tabs.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DecimalMark" label="Decimal Mark" command="SetDecimalMark"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Point"/>
          <Entry value="2" text="Comma"/>
        </EnumerationDomain>
        <Documentation>Once this is set, the other mark may group thousands, as in 1,234.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SkipLines" label="Skip Lines" command="SetSkipLines"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Lines to ignore at the top, where they would pass for names or data.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS" number_of_elements="1" default_values="">
        <Documentation>
          The coordinate system of a file that states none: a code such as EPSG:4326, WKT, or a .prj or GIS file.
          None discards the system that it states.
        </Documentation>
        <Hints>
          <PlaceholderText text="As the file states"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="TargetCRS" label="Target CRS" command="SetTargetCRS"
          number_of_elements="1" default_values="">
        <Documentation>The system to which x and y are transformed, in the same forms.</Documentation>
        <Hints>
          <PlaceholderText text="Unchanged"/>
        </Hints>
      </StringVectorProperty>

      <PropertyGroup label="Columns">
        <Property name="XColumn"/>
        <Property name="YColumn"/>
        <Property name="ZColumn"/>
        <Property name="ValueColumn"/>
      </PropertyGroup>

      <PropertyGroup label="Coordinate System">
        <Property name="CRS"/>
        <Property name="TargetCRS"/>
      </PropertyGroup>

      <PropertyGroup label="Output">
        <Property name="Geometry"/>
        <Property name="LineColumn"/>
      </PropertyGroup>

      <PropertyGroup label="No-Data Values">
        <Property name="NoDataValue"/>
      </PropertyGroup>
      <PropertyGroup label="Format">
        <Property name="Separator"/>
        <Property name="DecimalMark"/>
        <Property name="SkipLines"/>
      </PropertyGroup>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
