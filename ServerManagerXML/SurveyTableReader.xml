<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="SurveyTableReader" class="vtkSurveyTableReader" label="Survey Table Reader"
        base_proxygroup="simplex_splines" base_proxyname="SurveyReader">
      <Documentation short_help="Read a table of measurements as points or lines.">
        Reads a text table or an ESRI ASCII grid as points, or as polylines if lines with ">" part it. It finds
        the encoding, the separator, the header and the columns by itself. The Information tab shows its choices.
        Several files are the steps of a time series.
      </Documentation>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The times of a series of files: 0, 1, 2 and so on.</Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ReaderFactory extensions="xyz csv tsv txt dat asc gmt xy XYZ CSV TSV TXT DAT ASC"
            file_description="Survey Tables and ESRI ASCII Grids"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
