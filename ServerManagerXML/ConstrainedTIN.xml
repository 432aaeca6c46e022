<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ConstrainedTIN" class="vtkConstrainedTIN" label="Constrained TIN"
        base_proxygroup="simplex_splines" base_proxyname="AlgorithmWithLargestError">
      <Documentation short_help="Triangulate points with breaklines and a boundary.">
        Makes a triangulated irregular network (TIN) from points, or tetrahedra from points in 3D. It can follow
        breaklines, stop at a boundary with holes, and keep only the points that a vertical tolerance needs. Choose
        the breaklines and the boundary under Edit, Change Input.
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
        <Documentation>
          The points, as any data set. They need no cells, and the TIN keeps all their arrays.
        </Documentation>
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
          Lines that become edges of the TIN, such as ridges or the sides of a road. In 3D, give surfaces of triangles
          or polygons, which become faces of the tetrahedra. Lines and surfaces may cross and overlap.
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
          Where the TIN ends: cells, closed outlines with holes, a closed surface in 3D, or either output of Alpha
          Shape Domain. Without a boundary the TIN fills the convex hull of the points.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <IntVectorProperty name="ValueSource" label="Value Source" command="SetValueSource"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Array"/>
          <Entry value="2" text="Z Coordinate"/>
        </EnumerationDomain>
        <Documentation>
          Whether Tolerance and Noise Filter apply to the array in Values or to the z coordinate. Automatic takes the
          array, unless there is none or it holds only identifiers; then it takes z.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Values" label="Values" command="SetValuesArray" number_of_elements="5"
          element_types="2 0 0 0 2" default_values_delimiter=";" default_values="None;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars" data_type="VTK_DATA_ARRAY">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The array of measured values that Tolerance and Noise Filter apply to. It may have several components.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Selection" label="Selection" command="SetSelection"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="All Points"/>
          <Entry value="1" text="Tolerance"/>
        </EnumerationDomain>
        <Documentation>
          Which points become vertices of the TIN. All Points keeps every one. Tolerance makes a lighter TIN, by
          adding the worst-fitting point until all points are within Tolerance.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance"
          number_of_elements="1" default_values="0">
        <Documentation>
          The largest difference allowed between any point's value and the TIN, in the units of the value. 0 means 1%
          of the range of the values.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Selection" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MinimumAngle" label="Minimum Angle" command="SetMinimumAngle"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="30"/>
        <Documentation>
          Removes thin triangles from a 2D TIN, by adding vertices until no angle is below this many degrees (at most
          30). Sharp corners of the breaklines and the boundary remain. 0 adds no vertices.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="NoiseFilter" label="Noise Filter" command="SetNoiseFilter"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Replaces each value by a weighted mean with its neighbours before the TIN is built, which calms noisy data.
          Values on breaklines do not change.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="BreaklineHeights" label="Breakline Heights" command="SetBreaklineHeights"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Own"/>
          <Entry value="2" text="Draped"/>
        </EnumerationDomain>
        <Documentation>
          Own gives the breaklines their own values, from the array named like Values or otherwise from z; Draped lays
          them on the surface of the points. Automatic prefers Own. It drapes a line at 0 among points far from 0, and
          drapes lines without that array if the value is not a height or the TIN is 3D.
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
          Own gives the boundary its own values, from the array named like Values or otherwise from z; Draped lays it
          on the surface of the points. Automatic chooses as it does for Breakline Heights, but also drapes a boundary
          whose z is constant.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Dimension" label="Dimension" command="SetDimension"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="2" text="2D"/>
          <Entry value="3" text="3D"/>
        </EnumerationDomain>
        <Documentation>
          Whether the points form a map over x and y (2D) or fill a volume (3D). Automatic chooses 2D if z is
          constant, if z is the value, or if the points form a sheet over the xy plane.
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
          The plane in which a 2D TIN is triangulated. Choose Best Fitting for a cliff or a wall; heights are then
          distances from that plane. Automatic uses XY, and warns if the points form an upright surface.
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
          Stretches the axes so that distances and angles are meaningful when the axes have different units. Automatic
          does not stretch them if you give a Minimum Angle, and Manual uses Axis Scale. Results are always in the
          coordinates of the input.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AxisScale" label="Axis Scale" command="SetAxisScale"
          number_of_elements="3" default_values="1 1 1" panel_visibility="advanced">
        <Documentation>
          The factors by which x, y and z are multiplied before distances are measured, when Axis Scaling is Manual.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AxisScaling" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Vertices">
        <Property name="Selection"/>
        <Property name="Tolerance"/>
        <Property name="MinimumAngle"/>
        <Property name="NoiseFilter"/>
      </PropertyGroup>

      <PropertyGroup label="Breaklines and Boundary">
        <Property name="BreaklineHeights"/>
        <Property name="BoundaryHeights"/>
      </PropertyGroup>

      <PropertyGroup label="Axes" panel_visibility="advanced">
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
