<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ConstrainedTIN" class="vtkConstrainedTIN" label="Constrained TIN"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Triangulate points with breaklines and a boundary.">
        Makes a triangulated irregular network from points, optional breaklines and an optional boundary
        with holes. It can keep only the points needed for a vertical tolerance, also as tetrahedra in 3D.
        Choose the breaklines and the boundary under Edit, Change Input.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any" optional="1"/>
        <Documentation>The points. They need no cells, and all their arrays are kept.</Documentation>
      </InputProperty>

      <InputProperty name="Breaklines" command="SetInputConnection" port_index="1" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Lines that become edges of the TIN, with their heights. In 3D, surfaces of triangles or polygons
          that become faces of the tetrahedra. They may cross and overlap.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <InputProperty name="Boundary" command="SetInputConnection" port_index="2" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Where the TIN ends: cells, closed outlines with holes, a closed surface in 3D, or either port of Alpha
          Shape Domain. Without it the TIN fills the convex hull.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <IntVectorProperty name="ValueSource" label="Value Source" command="SetValueSource"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Array"/>
          <Entry value="2" text="Z Coordinate"/>
        </EnumerationDomain>
        <Documentation>
          What the tolerance and the noise filter apply to. Automatic takes the array if there is one, and
          else z.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Values" label="Values" command="SetValuesArray" number_of_elements="5"
          element_types="2 0 0 0 2" default_values_delimiter=";" default_values="None;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars" data_type="VTK_DATA_ARRAY">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array that the TIN approximates. It may have several components.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Selection" label="Selection" command="SetSelection"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="All Points"/>
          <Entry value="1" text="Tolerance"/>
        </EnumerationDomain>
        <Documentation>
          Make every point a vertex, or insert the worst point until all meet the tolerance.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance"
          number_of_elements="1" default_values="0">
        <Documentation>
          The error allowed at every point, in the units of the value. 0 means 1% of the range of the values.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Selection" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="NoiseFilter" label="Noise Filter" command="SetNoiseFilter"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          First replaces each value by a weighted mean with its neighbours. Breaklines stay as they are.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="MinimumAngle" label="Minimum Angle" command="SetMinimumAngle"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="30"/>
        <Documentation>
          Adds vertices until no angle is under so many degrees, except in sharp corners. 2D only.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="BreaklineHeights" label="Breakline Heights" command="SetBreaklineHeights"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Own"/>
          <Entry value="2" text="Draped"/>
        </EnumerationDomain>
        <Documentation>
          Own takes the array of the same name as the value, or else z. Draped lays the lines on the surface
          of the points. Automatic is Own, except that z never stands in for a value that is not a height,
          and that a line at 0 among points far from 0 is draped. A surface in 3D without that array is draped.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="BoundaryHeights" label="Boundary Heights" command="SetBoundaryHeights"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Own"/>
          <Entry value="2" text="Draped"/>
        </EnumerationDomain>
        <Documentation>
          As for breaklines, but Automatic also drapes a boundary whose z is constant.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Dimension" label="Dimension" command="SetDimension"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="2" text="2D"/>
          <Entry value="3" text="3D"/>
        </EnumerationDomain>
        <Documentation>
          Automatic is 2D when z is constant, is the value, or forms a sheet over the xy plane.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ProjectionPlane" label="Projection Plane" command="SetProjectionPlane"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="XY"/>
          <Entry value="2" text="Best Fitting"/>
        </EnumerationDomain>
        <Documentation>
          The plane in which a 2D TIN is triangulated. Best Fitting suits a cliff or a wall, and heights are
          then distances from that plane. Automatic is XY, with a warning where the points stand upright.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="AxisScaling" label="Axis Scaling" command="SetAxisScaling"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="None"/>
          <Entry value="2" text="Manual"/>
        </EnumerationDomain>
        <Documentation>
          Makes axes in different units comparable before angles are measured. A minimum angle switches
          automatic scaling off. Results are always in the coordinates of the input.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AxisScale" label="Axis Scale" command="SetAxisScale"
          number_of_elements="3" default_values="1 1 1" panel_visibility="advanced">
        <Documentation>Factors for x, y and z, applied before distances are measured.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AxisScaling" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Vertices">
        <Property name="Selection"/>
        <Property name="Tolerance"/>
        <Property name="NoiseFilter"/>
        <Property name="MinimumAngle"/>
      </PropertyGroup>

      <PropertyGroup label="Constraints">
        <Property name="BreaklineHeights"/>
        <Property name="BoundaryHeights"/>
      </PropertyGroup>

      <PropertyGroup label="Axes">
        <Property name="Dimension"/>
        <Property name="ProjectionPlane"/>
        <Property name="AxisScaling"/>
        <Property name="AxisScale"/>
      </PropertyGroup>

      <OutputPort name="TIN" index="0"/>
      <OutputPort name="Constraints" index="1"/>
      <Hints>
        <ShowInMenu category="Simplex Splines"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
