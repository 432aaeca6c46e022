<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EvaluateSpline" class="vtkEvaluateSpline" label="Evaluate Spline"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Evaluate a model at any points.">
        Gives the values of a fitted model, and on request its exact derivatives, at the points of any data set. The
        output is that data set with the results added as arrays.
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

      <InputProperty name="Locations" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          The points at which to evaluate the model, such as check points or a profile. A 2D model ignores their z.
        </Documentation>
      </InputProperty>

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

      <IntVectorProperty name="ComputeGradient" label="Compute Gradient" command="SetComputeGradient"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Adds the array Gradient, which holds the model's exact slopes along x, y and z.</Documentation>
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

      <IntVectorProperty name="ComputeHessian" label="Compute Hessian" command="SetComputeHessian"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the array Hessian, which holds the model's exact second derivatives, for work on curvature.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Simplex Splines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
