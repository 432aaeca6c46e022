<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="SurveyTableReader" class="vtkSurveyTableReader" label="Survey Table Reader"
        base_proxygroup="simplex_splines" base_proxyname="SurveyReader">
      <Documentation short_help="Read a table of measurements as points or lines.">
        Reads a text table or an ESRI ASCII grid as points or lines. The reader detects the encoding, the separator,
        the header and the columns, and the Information tab shows what it chose. Several files are read as the steps
        of a time series.
      </Documentation>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The time of each file in a series of files: 0, 1, 2 and so on.</Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ReaderFactory extensions="xyz csv tsv txt dat asc gmt xy XYZ CSV TSV TXT DAT ASC"
            file_description="Survey Tables and ESRI ASCII Grids"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
