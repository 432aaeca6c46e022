<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MarchingSimplices" class="vtkMarchingSimplices" label="Marching Simplices"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Contours and isosurfaces to a tolerance.">
        Traces contours and isosurfaces of a model, of an array on any grid, or of an expression over an
        irregular domain. For a model, no component larger than the tolerance is missed.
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
        <Documentation>A model, or any grid.</Documentation>
      </InputProperty>

      <IntVectorProperty name="Source" label="Source" command="SetSource"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Model"/>
          <Entry value="2" text="Array"/>
          <Entry value="3" text="Expression"/>
        </EnumerationDomain>
        <Documentation>
          Automatic takes the expression if there is one. Else it takes the model, unless Values names another
          array or the grid has changed since the fit. Else it takes the array.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Values" label="Values" command="SetValuesArray" number_of_elements="5"
          element_types="2 0 0 0 2" default_values_delimiter=";" default_values="None;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars" data_type="VTK_DATA_ARRAY">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The point array to contour. Where it is the value of a model, the model is traced.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Expression" label="Expression" command="SetExpression"
          number_of_elements="1" default_values="">
        <Documentation>
          A formula in x, y and z, as in the Calculator, traced over the cells of the input.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Bound" label="Bound" command="SetBound"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Fit"/>
          <Entry value="1" text="Lower"/>
          <Entry value="2" text="Upper"/>
          <Entry value="3" text="Lower 95%"/>
          <Entry value="4" text="Upper 95%"/>
        </EnumerationDomain>
        <Documentation>
          What to trace: the fit, a bound of an interval model, or the fit less or plus 1.96 times its FieldError.
          The true contour lies between the last two with a probability of 95% at each place.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ValueComponent" label="Value Component" command="SetValueComponent"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>Which component of the value to trace, from 0.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Isovalues" label="Isovalues" command="SetIsovalue" number_of_elements="0"
          repeat_command="1" number_of_elements_per_command="1" set_number_command="SetNumberOfIsovalues" use_index="1">
        <ArrayRangeDomain name="scalar_range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Values" function="ArraySelection"/>
          </RequiredProperties>
        </ArrayRangeDomain>
        <Documentation>The levels to trace.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance"
          number_of_elements="1" default_values="0">
        <Documentation>
          How far the result may lie from the true level set, in data units. 0 means 0.01% of the diagonal
          of the domain in 2D, and 0.3% in 3D.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Field">
        <Property name="Source"/>
        <Property name="Values"/>
        <Property name="Expression"/>
        <Property name="Bound"/>
        <Property name="ValueComponent"/>
      </PropertyGroup>

      <PropertyGroup label="Levels">
        <Property name="Isovalues"/>
        <Property name="Tolerance"/>
      </PropertyGroup>

      <OutputPort name="Contours" index="0"/>
      <Hints>
        <ShowInMenu category="Simplex Splines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
