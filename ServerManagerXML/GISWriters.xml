<ServerManagerConfiguration>
  <ProxyGroup name="simplex_splines">
    <Proxy name="GISLayerWriter" base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <InputProperty name="Input" command="SetInputConnection">
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkUnstructuredGrid"/>
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <Documentation>Contours or other lines, points, or surface cells whose outline is written.</Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
    </Proxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="GeoTIFFWriter" class="vtkGridGeoTIFFWriter" label="GeoTIFF Writer" supports_parallel="1"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Write a grid as GeoTIFF.">
        Writes a point array of an image with its place and coordinate system, tiled and compressed.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <Documentation>A grid, such as that of Spline To Grid.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="ArrayName" label="Array Name" command="SetArrayName"
          number_of_elements="1" default_values="">
        <Documentation>The point array to write. If empty, the active one, which is the model's value.</Documentation>
        <Hints>
          <PlaceholderText text="The value"/>
        </Hints>
      </StringVectorProperty>
      <Hints>
        <WriterFactory extensions="tif" file_description="Grid as GeoTIFF"/>
      </Hints>
    </WriterProxy>

    <WriterProxy name="LayerGeoPackageWriter" class="vtkGISLayerWriter" label="Layer GeoPackage Writer"
        supports_parallel="1" base_proxygroup="simplex_splines" base_proxyname="GISLayerWriter">
      <Documentation short_help="Write contours or outlines as GeoPackage.">
        Writes lines, outlines or points with their fields and coordinate system.
      </Documentation>
      <IntVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="0"
          panel_visibility="never"/>
      <Hints>
        <WriterFactory extensions="gpkg" file_description="Contours or Outlines as GeoPackage"/>
      </Hints>
    </WriterProxy>

    <WriterProxy name="LayerGeoJSONWriter" class="vtkGISLayerWriter" label="Layer GeoJSON Writer"
        supports_parallel="1" base_proxygroup="simplex_splines" base_proxyname="GISLayerWriter">
      <Documentation short_help="Write contours or outlines as GeoJSON.">
        Writes lines, outlines or points with their fields; in WGS 84 if their system is known.
      </Documentation>
      <IntVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="1"
          panel_visibility="never"/>
      <Hints>
        <WriterFactory extensions="geojson" file_description="Contours or Outlines as GeoJSON"/>
      </Hints>
    </WriterProxy>

    <WriterProxy name="LayerShapefileWriter" class="vtkGISLayerWriter" label="Layer Shapefile Writer"
        supports_parallel="1" base_proxygroup="simplex_splines" base_proxyname="GISLayerWriter">
      <Documentation short_help="Write contours or outlines as a shapefile.">
        Writes lines, outlines or points with their fields and coordinate system.
      </Documentation>
      <IntVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="2"
          panel_visibility="never"/>
      <Hints>
        <WriterFactory extensions="shp" file_description="Contours or Outlines as Shapefile"/>
      </Hints>
    </WriterProxy>

    <WriterProxy name="LayerDXFWriter" class="vtkGISLayerWriter" label="Layer DXF Writer"
        supports_parallel="1" base_proxygroup="simplex_splines" base_proxyname="GISLayerWriter">
      <Documentation short_help="Write contours or outlines as DXF.">
        Writes lines, outlines or points at their heights, with the system in a .prj file.
      </Documentation>
      <IntVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="3"
          panel_visibility="never"/>
      <Hints>
        <WriterFactory extensions="dxf" file_description="Contours or Outlines as DXF"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
