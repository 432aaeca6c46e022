<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SimplexSplineFit" class="vtkSimplexSplineFit" label="Simplex Spline Fit"
        base_proxygroup="simplex_splines" base_proxyname="SplineFit">
      <Documentation short_help="Fit a smooth model to scattered measurements.">
        Fits a smooth simplex spline to scattered 2D or 3D measurements, over the shape of the survey. The
        defaults choose the domain, the mesh and the smoothing from the data. The Surface and Model ports
        carry the model, for Evaluate Spline and Spline To Grid; their field data hold the errors.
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
          A raster or mesh, or a group of such, that gives the measurements those Covariates which they lack.
          If no Covariates are chosen, the main array of each grid is taken.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <IntVectorProperty name="ComputeErrors" label="Compute Errors" command="SetComputeErrors"
          number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gives the model an error map, StandardError and FieldError, and the Residuals port each point's error when
          it is held out. The fit itself stays the same.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Covariates" label="Covariates" command="AddCovariate" clean_command="RemoveAllCovariates"
          number_of_elements="0" repeat_command="1" number_of_elements_per_command="1">
        <ArrayListDomain name="array_list" input_domain_name="input_array" data_type="VTK_DATA_ARRAY">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          Arrays that explain part of the value, as elevation does temperature. Each gets a linear term, and must be
          known wherever the model is evaluated.
        </Documentation>
        <Hints>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>

      <PropertyGroup label="Errors and Covariates">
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
