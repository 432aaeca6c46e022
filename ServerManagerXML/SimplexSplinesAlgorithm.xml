<ServerManagerConfiguration>
  <ProxyGroup name="simplex_splines">
    <!-- What every filter, reader and writer of the plugin has. -->
    <Proxy name="Algorithm">
      <StringVectorProperty name="ErrorMessage" label="Error Message" command="GetErrorMessage"
          number_of_elements="1" default_values="" information_only="1">
        <Documentation>Why the last run gave no result; empty if it gave one. For scripts.</Documentation>
      </StringVectorProperty>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
