<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="IntegrateSpline" class="vtkIntegrateSpline" label="Integrate Spline"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Integrals and extremes of a model.">
        Gives a table of the area or volume, the integral, the mean and the extremes of a model, and the
        amounts above and below a datum, such as cut and fill or the volume of a lake.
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

      <InputProperty name="Region" command="SetInputConnection" port_index="1" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Only this part of the domain counts: cells, or in 2D closed outlines with holes.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <DoubleVectorProperty name="Datum" label="Datum" command="SetDatum"
          number_of_elements="1" default_values="0">
        <Documentation>The level from which Above and Below are measured.</Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Simplex Splines"/>
        <View type="SpreadSheetView"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
