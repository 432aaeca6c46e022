<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SimplexSplineFit" class="vtkSimplexSplineFit" label="Simplex Spline Fit"
        base_proxygroup="simplex_splines" base_proxyname="SplineFit">
      <Documentation short_help="Fit a smooth surface or 3D field to scattered measurements.">
        Fits a smooth surface or 3D field to scattered measurements, and estimates its errors. By default it chooses
        the outline, the mesh and the smoothing from the data. Pass its Surface or Model output to Spline To Grid for
        a grid, or to Marching Simplices for contours.
      </Documentation>

      <InputProperty name="CovariateGrid" label="Covariate Grid" command="SetInputConnection" port_index="4" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          A raster or mesh, or a group of them, that supplies the Covariates which the measurements lack, such as an
          elevation model. If no Covariates are chosen, the main array of each grid is used.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <IntVectorProperty name="ComputeErrors" label="Compute Errors" command="SetComputeErrors"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the error maps StandardError and FieldError to the model, and each point's cross-validation residual to
          the Residuals output. Switch it off for a faster fit; the fitted values stay the same.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Covariates" label="Covariates" command="AddCovariate" clean_command="RemoveAllCovariates"
          number_of_elements="0" repeat_command="1" number_of_elements_per_command="1" panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array" data_type="VTK_DATA_ARRAY">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          Arrays that explain part of the value, as elevation explains part of air temperature. Each adds a linear
          term to the model, and must be known wherever the model is evaluated.
        </Documentation>
        <Hints>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>

      <PropertyGroup label="Errors and Covariates" panel_visibility="advanced">
        <Property name="ComputeErrors"/>
        <Property name="Covariates"/>
      </PropertyGroup>

      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Model" index="1"/>
      <OutputPort name="Residuals" index="2"/>
      <OutputPort name="Control Net" index="3"/>
      <Hints>
        <ShowInMenu category="Simplex Splines"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
        <View type="None" port="3"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
