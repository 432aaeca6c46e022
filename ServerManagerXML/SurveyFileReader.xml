<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="SurveyFileReader" class="vtkSurveyFileReader" label="Survey File Reader"
        base_proxygroup="simplex_splines" base_proxyname="SurveyReader">
      <Documentation short_help="Read a GIS layer, a spreadsheet, a raster, a surface or LAS.">
        Reads GeoPackage, shapefile, GeoJSON, DXF, KML, xlsx, ods, GeoTIFF, netCDF, BAG, LAS, OBJ, GOCAD TSurf and
        text tables as points, lines or surfaces, with their coordinate system. Several files are joined into one
        survey. The Information tab shows what the reader chose.
      </Documentation>

      <StringVectorProperty name="Layer" label="Layer" command="SetLayer" number_of_elements="1" default_values="">
        <Documentation>
          The layer, sheet, surface or netCDF variable to read, given by its name or by its number from 1. If it is
          empty, the reader takes all surfaces of a surface file and all layers of a drawing. From other files it
          takes one, and a warning names the rest.
        </Documentation>
        <Hints>
          <PlaceholderText>Automatic</PlaceholderText>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="Classes" label="Classes" command="SetClasses"
          number_of_elements="1" default_values="">
        <Documentation>
          The point classes to read from a LAS file, such as 2,9 for ground and water, or All. If it is empty, the
          reader takes the ground points, or all points if none is classed as ground.
        </Documentation>
        <Hints>
          <PlaceholderText>Ground</PlaceholderText>
        </Hints>
      </StringVectorProperty>

      <PropertyGroup label="Selection">
        <Property name="Layer"/>
        <Property name="Classes"/>
      </PropertyGroup>

      <Hints>
        <ReaderFactory extensions="gpkg shp geojson json fgb dxf kml kmz xlsx ods tif tiff nc cdf grd bag las laz ts tsurf
            GPKG SHP DXF KML XLSX TIF LAS LAZ" file_description="Survey Files: GIS Layers, Spreadsheets, Rasters and LAS"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
