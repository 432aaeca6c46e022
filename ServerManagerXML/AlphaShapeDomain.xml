<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AlphaShapeDomain" class="vtkAlphaShapeDomain" label="Alpha Shape Domain"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Find the region that scattered points cover.">
        Finds the region that scattered 2D or 3D points cover, with its bays, holes and separate parts. The Domain
        output holds the region as triangles or tetrahedra, and the Boundary output holds its outline.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The points, as any data set. They need no cells.</Documentation>
      </InputProperty>

      <IntVectorProperty name="RadiusMode" label="Radius Mode" command="SetRadiusMode"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Manual"/>
        </EnumerationDomain>
        <Documentation>
          Automatic chooses the radius from the spacing of the points, and keeps every point inside except stray ones.
          Choose Manual to set Radius yourself, for a tighter or looser outline.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Radius" label="Radius" command="SetRadius"
          number_of_elements="1" default_values="1">
        <Documentation>
          A gap in which a circle or ball of this radius fits is left out of the region. A smaller radius gives a
          tighter outline with more holes. It is in the units of the coordinates.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="RadiusMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="FillHoles" label="Fill Holes" command="SetFillHoles"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Includes in the alpha shape any gap that the points surround on all sides, such as one under a cloud or a
          building. Leave it off if the gaps are real, as islands are.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="SimplifyTolerance" label="Simplify Tolerance" command="SetSimplifyTolerance"
          number_of_elements="1" default_values="0">
        <Documentation>
          Simplifies the outline by filling dents up to this depth, in the units of the coordinates. The outline only
          moves outwards, so no point is lost. 0 leaves it as it is.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Criterion" label="Criterion" command="SetCriterion"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Circumradius"/>
          <Entry value="1" text="Edge Length"/>
        </EnumerationDomain>
        <Documentation>
          Which Delaunay triangles or tetrahedra belong to the region. Circumradius keeps those whose circumscribed
          circle or sphere is within the radius. Edge Length keeps those with no edge longer than twice the radius.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DropStrayPoints" label="Drop Stray Points" command="SetDropStrayPoints"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Leaves out isolated points far from all others, such as a position of (0, 0) from a receiver without a fix.
          A warning names them. It acts only if Radius Mode is Automatic.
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
          Whether the points form a map over x and y (2D) or fill a volume (3D). Automatic chooses 2D if z is
          constant, or if the points form a sheet over the xy plane.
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
          Stretches the axes so that distances along them are comparable, as for a section in kilometres and metres.
          Automatic does not stretch them if you give a Radius, and Manual uses Axis Scale. Results are always in the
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

      <PropertyGroup label="Shape">
        <Property name="RadiusMode"/>
        <Property name="Radius"/>
        <Property name="FillHoles"/>
        <Property name="SimplifyTolerance"/>
        <Property name="Dimension"/>
        <Property name="Criterion"/>
        <Property name="DropStrayPoints"/>
      </PropertyGroup>

      <PropertyGroup label="Axes" panel_visibility="advanced">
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
