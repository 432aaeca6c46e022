<ServerManagerConfiguration>
  <ProxyGroup name="simplex_splines">
    <Proxy name="SurfaceFileWriter" base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <InputProperty name="Input" command="SetInputConnection">
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkUnstructuredGrid"/>
        </DataTypeDomain>
        <Documentation>The surface to write. For 3D cells, their outer surface is written.</Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
    </Proxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="SurfaceSTLWriter" class="vtkSurfaceFileWriter" label="Surface STL Writer" supports_parallel="1"
        base_proxygroup="simplex_splines" base_proxyname="SurfaceFileWriter">
      <Documentation short_help="Write a surface as STL.">
        Writes the triangles of a surface as an STL file, without its arrays.
      </Documentation>
      <IntVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="0"
          panel_visibility="never"/>
      <IntVectorProperty name="FileType" label="File Type" command="SetFileType"
          number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="1" text="Ascii"/>
          <Entry value="2" text="Binary"/>
        </EnumerationDomain>
        <Documentation>
          Binary makes a smaller file, but keeps only about seven digits of each coordinate. Choose Ascii for large
          map coordinates.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="stl" file_description="Surface as STL"/>
      </Hints>
    </WriterProxy>

    <WriterProxy name="SurfacePLYWriter" class="vtkSurfaceFileWriter" label="Surface PLY Writer" supports_parallel="1"
        base_proxygroup="simplex_splines" base_proxyname="SurfaceFileWriter">
      <Documentation short_help="Write a surface as PLY.">
        Writes the triangles and normals of a surface as a PLY file, in double precision.
      </Documentation>
      <IntVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="1"
          panel_visibility="never"/>
      <IntVectorProperty name="FileType" label="File Type" command="SetFileType"
          number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="1" text="Ascii"/>
          <Entry value="2" text="Binary"/>
        </EnumerationDomain>
        <Documentation>
          Binary makes a smaller file than Ascii, and is just as exact. Choose Ascii to read the file as text.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="ply" file_description="Surface as PLY"/>
      </Hints>
    </WriterProxy>

    <WriterProxy name="SurfaceOBJWriter" class="vtkSurfaceFileWriter" label="Surface OBJ Writer" supports_parallel="1"
        base_proxygroup="simplex_splines" base_proxyname="SurfaceFileWriter">
      <Documentation short_help="Write a surface as OBJ.">
        Writes the triangles, normals and lines of a surface as an OBJ file, at full precision.
      </Documentation>
      <IntVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="2"
          panel_visibility="never"/>
      <Hints>
        <WriterFactory extensions="obj" file_description="Surface or Lines as OBJ"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
