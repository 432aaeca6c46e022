<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AssignCRS" class="vtkAssignCRS" label="Assign CRS"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Give data a coordinate system, or transform them.">
        Says which coordinate system data from any reader are in, and may transform them to another.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>Any data set.</Documentation>
      </InputProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS" number_of_elements="1" default_values="">
        <Documentation>
          The system of data that state none: a code such as EPSG:4326, WKT, or a .prj or GIS file. None discards
          the system that they state.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="TargetCRS" label="Target CRS" command="SetTargetCRS"
          number_of_elements="1" default_values="">
        <Documentation>
          The system to which x and y are transformed. The output is then an unstructured grid, without any model.
        </Documentation>
      </StringVectorProperty>

      <Hints>
        <ShowInMenu category="Simplex Splines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
