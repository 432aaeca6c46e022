<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ERBSBlend" class="vtkERBSBlend" label="ERBS Blend"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Make a smooth surface through the vertices of a TIN.">
        Makes a smooth surface that passes through every vertex of a TIN and keeps its breaklines sharp, using
        expo-rational B-splines (ERBS). It does not remove noise; for noisy data use Simplex Spline Fit. The output is
        a model for Evaluate Spline, Spline To Grid and Marching Simplices.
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
          A TIN whose triangles do not overlap when seen from above, such as the output of Constrained TIN.
        </Documentation>
      </InputProperty>

      <IntVectorProperty name="ValueSource" label="Value Source" command="SetValueSource"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Array"/>
          <Entry value="2" text="Z Coordinate"/>
        </EnumerationDomain>
        <Documentation>
          Whether the filter works on the array in Values or on the z coordinate of the points. Automatic takes the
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
          The array of measured values to model, such as depth or temperature. It may have several components.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="LocalPatches" label="Local Patches" command="SetLocalPatches"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Hermite"/>
          <Entry value="1" text="Bilinear"/>
        </EnumerationDomain>
        <Documentation>
          The shape of the surface around each edge of the TIN. Hermite follows the slopes, and is smooth at the
          vertices too. Bilinear never overshoots the data, but leaves a corner at each vertex.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
          number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0" max="16"/>
        <Documentation>
          The number of parts into which the output divides each edge of the TIN; raise it for a smoother picture. 0
          chooses between 2 for a large TIN and 16 for a small one.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Blending" label="Blending" command="SetBlending"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Angle Ratio"/>
          <Entry value="1" text="ERBS Triangles"/>
          <Entry value="2" text="Modified ERBS Triangles"/>
        </EnumerationDomain>
        <Documentation>
          How the patches along a triangle's three edges are blended. Angle Ratio is smooth across the edges of the
          TIN. ERBS Triangles and Modified ERBS Triangles leave the edges visible.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Gradients" label="Gradients" command="SetInputArrayToProcess" number_of_elements="5"
          element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0001;0;0;0;None"
          panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          An array of measured slopes along x and y, with 2 or 3 components. Slopes are estimated where the array is
          NaN, on breaklines, and everywhere if you choose None.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LocalPatches" value="0"/>
        </Hints>
      </StringVectorProperty>

      <IntVectorProperty name="AxisScaling" label="Axis Scaling" command="SetAxisScaling"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="None"/>
          <Entry value="2" text="Manual"/>
        </EnumerationDomain>
        <Documentation>
          Stretches the axes so that distances and angles are meaningful when the axes have different units. Manual
          uses Axis Scale. Results are always in the coordinates of the input.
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

      <PropertyGroup label="Surface">
        <Property name="LocalPatches"/>
        <Property name="Resolution"/>
        <Property name="Blending"/>
        <Property name="Gradients"/>
      </PropertyGroup>

      <PropertyGroup label="Axes" panel_visibility="advanced">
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
