<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SplineToGrid" class="vtkSplineToGrid" label="Spline To Grid"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Sample a model on a regular grid.">
        Samples a fitted model on a regular grid that covers its domain. Use Save Data to write the grid as a GeoTIFF.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          The model: the Surface or Model output of a fit, or a .vtu file saved from either.
        </Documentation>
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
          A raster or mesh, or a group of them, with an array named after each covariate of the model. Only a model
          fitted with Covariates needs it.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <DoubleVectorProperty name="Spacing" label="Spacing" command="SetSpacing"
          number_of_elements="3" default_values="0 0 0">
        <Documentation>
          The distance between grid nodes along x, y and z, in the units of the coordinates. An axis with a spacing of
          0 uses Sample Dimensions.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="SampleDimensions" label="Sample Dimensions" command="SetSampleDimensions"
          number_of_elements="3" default_values="200 200 50">
        <Documentation>
          The number of grid nodes along x, y and z, for each axis whose Spacing is 0. A 2D model always gives one
          layer.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="AlignCells" label="Align Cells" command="SetAlignCells"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Puts the edges of the raster cells on multiples of Spacing in x and y, with the grid nodes at the cell
          centres. Use it to make separate grids line up in a GIS.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Outside" label="Outside" command="SetOutside"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Mask"/>
          <Entry value="1" text="Nearest"/>
        </EnumerationDomain>
        <Documentation>
          What a point outside the model's domain gets. Mask gives NaN, and Nearest gives the result at the nearest
          point of the domain.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeExceedance" label="Compute Exceedance" command="SetComputeExceedance"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the array ExceedanceProbability: the probability that the true value lies above Threshold. The model
          must have been fitted with Compute Errors.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Threshold" label="Threshold" command="SetThreshold"
          number_of_elements="1" default_values="0">
        <Documentation>
          The level for Compute Exceedance, in the units of the value, such as a safe depth or a cut-off grade.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ComputeExceedance" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="ComputeGradient" label="Compute Gradient" command="SetComputeGradient"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Adds the array Gradient, which holds the model's exact slopes along x, y and z.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeHessian" label="Compute Hessian" command="SetComputeHessian"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the array Hessian, which holds the model's exact second derivatives, for work on curvature.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="LikeFile" label="Like File" command="SetLikeFile"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Documentation>
          A raster file whose cells in x and y, and whose coordinate system, the grid copies. Use it to match an
          existing raster. If it is empty, Spacing and Sample Dimensions define the grid.
        </Documentation>
      </StringVectorProperty>

      <Hints>
        <ShowInMenu category="Simplex Splines"/>
        <!-- ParaView would draw a 3D grid as an empty box. -->
        <RepresentationType view="RenderView" type="Slice"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
