<ServerManagerConfiguration>
  <ProxyGroup name="simplex_splines">
    <!-- What SurveyTableReader and SurveyFileReader share. -->
    <Proxy name="SurveyReader" base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <StringVectorProperty name="FileName" command="AddFileName" clean_command="RemoveAllFileNames"
          repeat_command="1" number_of_elements="0" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file or files to read.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="XColumn" label="X Column" command="SetXColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          The column that holds x, given by its name or by its number from 1. If it is empty, the reader takes a
          column named like x, easting or longitude, and otherwise the first column after any point numbers.
        </Documentation>
        <Hints>
          <PlaceholderText>Automatic</PlaceholderText>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="YColumn" label="Y Column" command="SetYColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          The column that holds y, given by its name or by its number from 1. If it is empty, the reader takes a
          column named like y, northing or latitude, and otherwise the second column after any point numbers.
        </Documentation>
        <Hints>
          <PlaceholderText>Automatic</PlaceholderText>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="ZColumn" label="Z Column" command="SetZColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          The column that holds z, given by its name or by its number from 1; None sets z to 0. If it is empty, the
          reader takes a column named like z, depth or elevation, or the third column of a table without names.
        </Documentation>
        <Hints>
          <PlaceholderText>Automatic</PlaceholderText>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="ValueColumn" label="Value Column" command="SetValueColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          The column of measurements that a fit will use, given by its name or by its number from 1; None chooses no
          column. If it is empty, the reader takes the first measurement that is not a coordinate, and otherwise z.
        </Documentation>
        <Hints>
          <PlaceholderText>Automatic</PlaceholderText>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS" number_of_elements="1" default_values="">
        <Documentation>
          The coordinate system of a file that does not state one: a code such as EPSG:4326, WKT text, or the path of
          a .prj or GIS file. Leave it empty to use the system that the file states, or type None to discard that
          system.
        </Documentation>
        <Hints>
          <PlaceholderText>As the file states</PlaceholderText>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="TargetCRS" label="Target CRS" command="SetTargetCRS"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The coordinate system to transform x and y to: a code such as EPSG:32631, WKT text, or the path of a .prj or
          GIS file. Empty leaves the coordinates unchanged. Heights are never converted.
        </Documentation>
        <Hints>
          <PlaceholderText>Unchanged</PlaceholderText>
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
          Whether to read points or lines; choose Lines to join the rows of a table into an outline, a breakline or a
          fault. Automatic reads a table as points, unless rows that start with ">" divide it into lines.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="LineColumn" label="Line Column" command="SetLineColumn"
          number_of_elements="1" default_values="">
        <Documentation>
          The column that tells the lines apart, given by its name or by its number from 1: a new line starts wherever
          its entry changes. If it is empty, the reader takes a column named like line, segment or ring.
        </Documentation>
        <Hints>
          <PlaceholderText>Automatic</PlaceholderText>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Geometry" value="2"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="NoDataValue" label="No Data Value" command="AddNoDataValue"
          clean_command="RemoveAllNoDataValues" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>
          Numbers that stand for a missing value in the file. If the list is empty, usual markers such as -999 count
          as missing where they lie far from the rest of their column, and a warning says so.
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
          The character between the fields of a text table; set it if Automatic guesses wrongly. Blanks means any run
          of spaces and tabs.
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
          Whether the numbers of a text table use a decimal point or a decimal comma. Once you set it, the other mark
          may separate thousands, as in 1,234.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SkipLines" label="Skip Lines" command="SetSkipLines"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The number of lines to ignore at the top of a text table. Set it if the reader mistakes a title for column
          names or data.
        </Documentation>
      </IntVectorProperty>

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

      <PropertyGroup label="Points or Lines">
        <Property name="Geometry"/>
        <Property name="LineColumn"/>
      </PropertyGroup>

      <PropertyGroup label="No-Data Values" panel_visibility="advanced">
        <Property name="NoDataValue"/>
      </PropertyGroup>

      <PropertyGroup label="Format" panel_visibility="advanced">
        <Property name="Separator"/>
        <Property name="DecimalMark"/>
        <Property name="SkipLines"/>
      </PropertyGroup>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
