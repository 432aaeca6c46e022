<ServerManagerConfiguration>
  <ProxyGroup name="simplex_splines">
    <Proxy name="GISLayerWriter" base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <InputProperty name="Input" command="SetInputConnection">
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkUnstructuredGrid"/>
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <Documentation>
          The contours, other lines or points to write. For a surface, the outline is written.
        </Documentation>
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
        Writes one point array of a regular grid as a tiled, compressed GeoTIFF, with its position and coordinate
        system.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <Documentation>The regular grid to write, such as the output of Spline To Grid.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="ArrayName" label="Array Name" command="SetArrayName"
          number_of_elements="1" default_values="">
        <Documentation>
          The point array to write, such as StandardError. If it is empty, the active array is written, which for
          Spline To Grid is the model's value.
        </Documentation>
        <Hints>
          <PlaceholderText>The value</PlaceholderText>
        </Hints>
      </StringVectorProperty>
      <Hints>
        <WriterFactory extensions="tif" file_description="Grid as GeoTIFF"/>
      </Hints>
    </WriterProxy>

    <WriterProxy name="LayerGeoPackageWriter" class="vtkGISLayerWriter" label="Layer GeoPackage Writer"
        supports_parallel="1" base_proxygroup="simplex_splines" base_proxyname="GISLayerWriter">
      <Documentation short_help="Write contours or outlines as GeoPackage.">
        Writes contours, outlines or points as a GeoPackage layer, with their attributes and coordinate system. An
        existing file is replaced whole.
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
        Writes contours, outlines or points as GeoJSON, with their attributes. If their coordinate system is known,
        they are transformed to WGS 84, as the format requires.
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
        Writes contours, outlines or points as a shapefile, with their attributes and coordinate system. Attribute
        names are cut to 10 characters.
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
        Writes contours, outlines or points as a DXF drawing, at their heights and without attributes. The coordinate
        system goes into a .prj file beside the drawing.
      </Documentation>
      <IntVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="3"
          panel_visibility="never"/>
      <Hints>
        <WriterFactory extensions="dxf" file_description="Contours or Outlines as DXF"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
