<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AlphaShapeDomain" class="vtkAlphaShapeDomain" label="Alpha Shape Domain"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Find the region that scattered points fill.">
        Finds the region that scattered 2D or 3D points fill, with its bays, holes and separate parts, as
        manifold triangles or tetrahedra, and its boundary.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The points. They need no cells.</Documentation>
      </InputProperty>

      <IntVectorProperty name="RadiusMode" label="Radius Mode" command="SetRadiusMode"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Manual"/>
        </EnumerationDomain>
        <Documentation>
          Automatic follows the spacing of the points and keeps all but strays inside.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Radius" label="Radius" command="SetRadius"
          number_of_elements="1" default_values="1">
        <Documentation>
          A gap in which a ball of this radius fits lies outside the domain. In data units.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="RadiusMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Criterion" label="Criterion" command="SetCriterion"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Circumradius"/>
          <Entry value="1" text="Edge Length"/>
        </EnumerationDomain>
        <Documentation>
          Keep the cells whose circumradius is at most the radius, or those with no edge longer than twice
          the radius.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="SimplifyTolerance" label="Simplify Tolerance" command="SetSimplifyTolerance"
          number_of_elements="1" default_values="0">
        <Documentation>
          Fills dents in the boundary up to this depth, in data units. No point ends up outside.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="FillHoles" label="Fill Holes" command="SetFillHoles"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gaps that the points enclose on all sides, such as those under clouds, belong to the alpha shape.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DropStrayPoints" label="Drop Stray Points" command="SetDropStrayPoints"
          number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Isolated points far from all others are left out of an automatic domain. A warning names them.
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

      <IntVectorProperty name="AxisScaling" label="Axis Scaling" command="SetAxisScaling"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="None"/>
          <Entry value="2" text="Manual"/>
        </EnumerationDomain>
        <Documentation>
          Makes axes in different units, such as degrees and metres, comparable. A manual radius or cell
          size switches automatic scaling off. Results are always in the coordinates of the input.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AxisScale" label="Axis Scale" command="SetAxisScale"
          number_of_elements="3" default_values="1 1 1" panel_visibility="advanced">
        <Documentation>Factors for x, y and z, applied before distances are measured.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AxisScaling" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Shape">
        <Property name="RadiusMode"/>
        <Property name="Radius"/>
        <Property name="Criterion"/>
        <Property name="SimplifyTolerance"/>
        <Property name="FillHoles"/>
        <Property name="DropStrayPoints"/>
      </PropertyGroup>

      <PropertyGroup label="Axes">
        <Property name="Dimension"/>
        <Property name="AxisScaling"/>
        <Property name="AxisScale"/>
      </PropertyGroup>

      <OutputPort name="Domain" index="0"/>
      <OutputPort name="Boundary" index="1"/>
      <Hints>
        <ShowInMenu category="Simplex Splines"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
