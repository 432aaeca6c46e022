<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="SurveyFileReader" class="vtkSurveyFileReader" label="Survey File Reader"
        base_proxygroup="simplex_splines" base_proxyname="SurveyReader">
      <Documentation short_help="Read a GIS layer, a spreadsheet, a raster, a surface or LAS.">
        Reads GeoPackage, shapefile, GeoJSON, DXF, KML, xlsx, ods, GeoTIFF, netCDF, BAG, LAS, OBJ, GOCAD TSurf and
        text tables as points, lines or surfaces, with their coordinate system. Several files are one survey. The
        Information tab shows its choices.
      </Documentation>

      <StringVectorProperty name="Layer" label="Layer" command="SetLayer" number_of_elements="1" default_values="">
        <Documentation>
          The layer, sheet, surface or netCDF variable: a name, or a number from 1. If empty, all surfaces of a file
          are read. Of the others one is chosen, and a warning names the rest.
        </Documentation>
        <Hints>
          <PlaceholderText text="Automatic"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="Classes" label="Classes" command="SetClasses"
          number_of_elements="1" default_values="">
        <Documentation>
          The classes of a LAS file to read, such as 2,9, or All. If empty, the ground if the file has any, and
          else all.
        </Documentation>
        <Hints>
          <PlaceholderText text="Ground"/>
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
