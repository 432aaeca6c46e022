<ServerManagerConfiguration>
  <ProxyGroup name="simplex_splines">
    <!-- What every filter, reader and writer of the plugin has. -->
    <Proxy name="Algorithm">
      <StringVectorProperty name="ErrorMessage" label="Error Message" command="GetErrorMessage"
          number_of_elements="1" default_values="" information_only="1">
        <Documentation>Why the last run gave no result; empty if it gave one. For scripts.</Documentation>
        <Hints>
          <!-- By this the code in Plugin/Window knows the plugin's own proxies. -->
          <SimplexSplines/>
        </Hints>
      </StringVectorProperty>
    </Proxy>

    <!-- Bases for panels that begin with the errors of their result. -->
    <Proxy name="AlgorithmWithExpectedErrors" base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <StringVectorProperty name="ExpectedError" label="Expected Error" command="GetExpectedError"
          number_of_elements="1" default_values="" information_only="1" panel_visibility="default">
        <Documentation>
          A result, not a setting: the RMS error to expect near the measurements, in the units of the value. It is found
          by predicting points that were held out of the fit, or whole groups if Groups is set.
        </Documentation>
        <Hints>
          <PlaceholderText>Shown after Apply</PlaceholderText>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="ErrorInGaps" label="Error In Gaps" command="GetErrorInGaps"
          number_of_elements="1" default_values="" information_only="1" panel_visibility="default">
        <Documentation>
          A result, not a setting: the RMS error to expect between tracks, casts or contours, in the units of the value.
          To see where the map is least certain, colour the Surface by StandardError.
        </Documentation>
        <Hints>
          <PlaceholderText>Shown after Apply</PlaceholderText>
        </Hints>
      </StringVectorProperty>
    </Proxy>

    <Proxy name="AlgorithmWithLargestError" base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <StringVectorProperty name="LargestError" label="Largest Error" command="GetLargestError"
          number_of_elements="1" default_values="" information_only="1" panel_visibility="default">
        <Documentation>
          A result, not a setting: the largest difference between the surface and an input point.
        </Documentation>
        <Hints>
          <PlaceholderText>Shown after Apply</PlaceholderText>
        </Hints>
      </StringVectorProperty>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
