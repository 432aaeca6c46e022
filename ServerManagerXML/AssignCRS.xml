<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AssignCRS" class="vtkAssignCRS" label="Assign CRS"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Give data a coordinate system, or transform them to another.">
        Records the coordinate reference system (CRS) of data from any reader, and can transform the data to another
        system.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The data whose coordinate system you want to set or change.</Documentation>
      </InputProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS" number_of_elements="1" default_values="">
        <Documentation>
          The coordinate system of data that do not state one: a code such as EPSG:4326, WKT text, or the path of a
          .prj or GIS file. Leave it empty to keep the system that the data state, or type None to discard that
          system.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="TargetCRS" label="Target CRS" command="SetTargetCRS"
          number_of_elements="1" default_values="">
        <Documentation>
          The coordinate system to transform x and y to, such as EPSG:32631; empty leaves them unchanged. Heights are
          never converted. Transformed data become an unstructured grid, and lose any fitted model.
        </Documentation>
      </StringVectorProperty>

      <Hints>
        <ShowInMenu category="Simplex Splines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
