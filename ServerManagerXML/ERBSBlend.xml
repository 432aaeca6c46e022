<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ERBSBlend" class="vtkERBSBlend" label="ERBS Blend"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Make a smooth surface through the vertices of a TIN.">
        Blends local patches with expo-rational B-splines into a smooth surface that passes through every
        vertex of a TIN and keeps its breaklines sharp. The output carries a model, for Evaluate Spline,
        Spline To Grid and Marching Simplices.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="point" optional="1"/>
        <Documentation>
          Triangles that do not overlap when seen from above, as from Constrained TIN.
        </Documentation>
      </InputProperty>

      <IntVectorProperty name="ValueSource" label="Value Source" command="SetValueSource"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Array"/>
          <Entry value="2" text="Z Coordinate"/>
        </EnumerationDomain>
        <Documentation>
          What is modelled. Automatic takes the array if there is one, and else z.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Values" label="Values" command="SetValuesArray" number_of_elements="5"
          element_types="2 0 0 0 2" default_values_delimiter=";" default_values="None;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars" data_type="VTK_DATA_ARRAY">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array to model. It may have several components.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Blending" label="Blending" command="SetBlending"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Angle Ratio"/>
          <Entry value="1" text="ERBS Triangles"/>
          <Entry value="2" text="Modified ERBS Triangles"/>
        </EnumerationDomain>
        <Documentation>
          Angle Ratio is smooth across the edges. With the other two the edges stay visible.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="LocalPatches" label="Local Patches" command="SetLocalPatches"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Hermite"/>
          <Entry value="1" text="Bilinear"/>
        </EnumerationDomain>
        <Documentation>
          Hermite patches follow the slopes, and are smooth at the vertices too. Bilinear patches never
          overshoot, but leave a corner at each vertex.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Gradients" label="Gradients" command="SetInputArrayToProcess" number_of_elements="5"
          element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0001;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          Measured slopes along x and y, with 2 or 3 components. Where they are NaN, and on breaklines, they
          are estimated.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LocalPatches" value="0"/>
        </Hints>
      </StringVectorProperty>

      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
          number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0" max="16"/>
        <Documentation>
          Into how many parts the output cuts each edge. 0 chooses from 2 for a large TIN to 16 for a small
          one.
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
          Makes axes in different units comparable before angles and distances are measured. Results are
          always in the coordinates of the input.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AxisScale" label="Axis Scale" command="SetAxisScale"
          number_of_elements="3" default_values="1 1 1" panel_visibility="advanced">
        <Documentation>Factors for x, y and z, applied before distances are measured.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AxisScaling" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Surface">
        <Property name="Blending"/>
        <Property name="LocalPatches"/>
        <Property name="Gradients"/>
        <Property name="Resolution"/>
      </PropertyGroup>

      <PropertyGroup label="Axes">
        <Property name="AxisScaling"/>
        <Property name="AxisScale"/>
      </PropertyGroup>

      <OutputPort name="Surface" index="0"/>
      <Hints>
        <ShowInMenu category="Simplex Splines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
