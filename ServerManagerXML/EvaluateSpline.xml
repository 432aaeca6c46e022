<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EvaluateSpline" class="vtkEvaluateSpline" label="Evaluate Spline"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Evaluate a model at any points.">
        Evaluates a fitted model, and its exact derivatives, at the points of any data set. The output keeps
        the structure and arrays of that data set.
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

      <InputProperty name="Locations" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The points at which to evaluate. A 2D model ignores their z.</Documentation>
      </InputProperty>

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
