<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SplineToBezierCells" class="vtkSplineToBezierCells" label="Spline To Bezier Cells"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="The exact pieces of a model as Bezier cells.">
        Turns a model into Bezier cells that hold its polynomial pieces exactly, so that ParaView renders
        and probes the true spline without this plugin. 3D models must be of degree 1 or 2.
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

      <Hints>
        <ShowInMenu category="Simplex Splines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
