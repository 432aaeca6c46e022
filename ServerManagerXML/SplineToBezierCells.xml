<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SplineToBezierCells" class="vtkSplineToBezierCells" label="Spline To Bezier Cells"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Convert a model exactly to Bezier cells.">
        Converts a simplex spline exactly to Bezier cells, which ParaView can draw and probe without this plugin. The
        output is far larger than the model. A 3D model must be of degree 1 or 2.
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

      <Hints>
        <ShowInMenu category="Simplex Splines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
