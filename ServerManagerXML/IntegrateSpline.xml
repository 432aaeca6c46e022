<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="IntegrateSpline" class="vtkIntegrateSpline" label="Integrate Spline"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Compute volumes, means and extremes of a model.">
        Makes a table of a model's area or volume, integral, mean and extremes. The table also gives the amounts above
        and below Datum, such as cut and fill or the volume of a lake.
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

      <InputProperty name="Region" command="SetInputConnection" port_index="1" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Limits the results to the part of the model inside this region. Give cells or, in 2D, closed outlines that
          may have holes.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <DoubleVectorProperty name="Datum" label="Datum" command="SetDatum"
          number_of_elements="1" default_values="0">
        <Documentation>
          The level from which the columns Above and Below are measured, in the units of the value. Set it to the
          water level for a lake's volume, or to the design level for cut and fill.
        </Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Simplex Splines"/>
        <View type="SpreadSheetView"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
