<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SplineToGrid" class="vtkSplineToGrid" label="Spline To Grid"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Sample a model on a regular grid.">
        Samples a fitted model on a regular grid over the bounds of its domain.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The Surface or Model port of a fit, or one of them read from a file.</Documentation>
      </InputProperty>

      <InputProperty name="CovariateGrid" label="Covariate Grid" command="SetInputConnection" port_index="1" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          For a model with covariates: a raster or mesh with arrays of their names, or a group of such.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <IntVectorProperty name="SampleDimensions" label="Sample Dimensions" command="SetSampleDimensions"
          number_of_elements="3" default_values="200 200 50">
        <Documentation>The number of samples along x, y and z. A 2D model has one layer.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Spacing" label="Spacing" command="SetSpacing"
          number_of_elements="3" default_values="0 0 0">
        <Documentation>
          The distance between samples along x, y and z. Where it is positive, it overrides Sample
          Dimensions.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="AlignCells" label="Align Cells" command="SetAlignCells"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Puts the samples midway between multiples of Spacing in x and y, so that as rasters, separate grids line up.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="LikeFile" label="Like File" command="SetLikeFile"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Documentation>A raster whose cells and coordinate system the grid takes in x and y.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Outside" label="Outside" command="SetOutside"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Mask"/>
          <Entry value="1" text="Nearest"/>
        </EnumerationDomain>
        <Documentation>
          Outside the domain, give NaN, or the result at the nearest point of the domain.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeGradient" label="Compute Gradient" command="SetComputeGradient"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Add the exact first derivatives as the array Gradient.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeHessian" label="Compute Hessian" command="SetComputeHessian"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Add the exact second derivatives as the array Hessian.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeExceedance" label="Compute Exceedance" command="SetComputeExceedance"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Add the probability that the true field lies above Threshold, as the array ExceedanceProbability.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Threshold" label="Threshold" command="SetThreshold"
          number_of_elements="1" default_values="0">
        <Documentation>In the units of the value.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ComputeExceedance" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Simplex Splines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
