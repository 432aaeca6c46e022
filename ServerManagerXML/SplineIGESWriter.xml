<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="SplineIGESWriter" class="vtkSplineIGESWriter" label="Spline IGES Writer" supports_parallel="1"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Write a hierarchical B-spline for CAD programs.">
        Writes a model from Hierarchical B-Spline Fit to an IGES file as B-spline surfaces, without approximation.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkUnstructuredGrid"/>
        </DataTypeDomain>
        <Documentation>
          The Surface or Model output of Hierarchical B-Spline Fit, or a .vtu file saved from either.
        </Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Layout" label="Layout" command="SetLayout"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Trimmed Surface"/>
          <Entry value="1" text="Patches"/>
        </EnumerationDomain>
        <Documentation>
          Trimmed Surface writes one B-spline surface, cut to the outline of the data. Patches writes untrimmed
          rectangles that cover the data, which needs fewer control points if parts of the surface are finely refined.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Unit" label="Unit" command="SetUnit"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Millimeter"/>
          <Entry value="1" text="Centimeter"/>
          <Entry value="2" text="Meter"/>
          <Entry value="3" text="Inch"/>
          <Entry value="4" text="Foot"/>
        </EnumerationDomain>
        <Documentation>
          The unit of your coordinates, which the file records for the CAD program. The numbers are not converted.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <WriterFactory extensions="igs iges" file_description="IGES B-Spline Surface"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
