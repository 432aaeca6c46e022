<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MarchingSimplices" class="vtkMarchingSimplices" label="Marching Simplices"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Trace contours and isosurfaces to a tolerance.">
        Traces contours (2D) or isosurfaces (3D) of a fitted model, of an array on any grid, or of a formula. The
        contours of a model follow the spline itself to within Tolerance, so no grid is needed.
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
        <Documentation>What to contour: the Surface or Model output of a fit, or any grid or mesh.</Documentation>
      </InputProperty>

      <StringVectorProperty name="Values" label="Values" command="SetValuesArray" number_of_elements="5"
          element_types="2 0 0 0 2" default_values_delimiter=";" default_values="None;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars" data_type="VTK_DATA_ARRAY">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The point array to contour. If it is the value of a fitted model, the filter traces the model itself.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Source" label="Source" command="SetSource"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Model"/>
          <Entry value="2" text="Array"/>
          <Entry value="3" text="Expression"/>
        </EnumerationDomain>
        <Documentation>
          Whether to contour the input's fitted model, the array in Values, or Expression. Automatic takes Expression
          if it is filled in, and otherwise the model. It takes the array if there is no model, if Values names
          another array, or if the mesh has changed since the fit.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Expression" label="Expression" command="SetExpression"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A formula in x, y and z, written as in the Calculator, to contour over the cells of the input. Leave it
          empty to contour a model or an array.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="ValueComponent" label="Value Component" command="SetValueComponent"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>Which component to contour if the value has several, counted from 0.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Isovalues" label="Isovalues" command="SetIsovalue" number_of_elements="0"
          repeat_command="1" number_of_elements_per_command="1" set_number_command="SetNumberOfIsovalues" use_index="1">
        <ArrayRangeDomain name="scalar_range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Values" function="ArraySelection"/>
          </RequiredProperties>
        </ArrayRangeDomain>
        <Documentation>The contour levels, in the units of the value.</Documentation>
      </DoubleVectorProperty>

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
          Which surface to contour: the fit itself, or the Lower or Upper bound from Interval Spline Fit. Lower 95%
          and Upper 95% are the fit minus and plus 1.96 times its FieldError. At any one place, the true value lies
          between those two with a probability of 95%.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance"
          number_of_elements="1" default_values="0">
        <Documentation>
          How far the result may lie from the exact contour, in the units of the coordinates; it has no effect on an
          array. 0 means 0.01% of the domain's diagonal in 2D and 0.3% in 3D, or up to one (2D) or two (3D) point
          spacings for a dense survey.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Field">
        <Property name="Values"/>
        <Property name="Source"/>
        <Property name="Expression"/>
        <Property name="ValueComponent"/>
      </PropertyGroup>

      <PropertyGroup label="Contours">
        <Property name="Isovalues"/>
        <Property name="Bound"/>
        <Property name="Tolerance"/>
      </PropertyGroup>

      <OutputPort name="Contours" index="0"/>
      <Hints>
        <ShowInMenu category="Simplex Splines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
