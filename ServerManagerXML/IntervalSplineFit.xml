<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="IntervalSplineFit" class="vtkIntervalSplineFit" label="Interval Spline Fit"
        base_proxygroup="simplex_splines" base_proxyname="SplineFit">
      <Documentation short_help="Fit a smooth model with a lower and an upper bound.">
        Fits a smooth model, with a lower and an upper bound that enclose every measurement and its uncertainty. The
        true field can still leave the bounds between the measurements. CrossValidatedCoverage in the field data gives
        the share of the domain in which the bounds should hold a new measurement.
      </Documentation>

      <DoubleVectorProperty name="Uncertainty" label="Uncertainty" command="SetUncertainty"
          number_of_elements="1" default_values="0">
        <Documentation>
          How far each measured value may be wrong either way, in the units of the value: 0.5 means plus or minus 0.5.
          With 0, the bounds enclose the values as measured.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="UncertaintyArray" label="Uncertainty Array" command="SetInputArrayToProcess" number_of_elements="5"
          element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0002;0;0;0;None"
          panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          An array that says how far each point's value may be wrong either way. Uncertainty applies where the array
          is NaN, or if you choose None.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="PositionUncertainty" label="Position Uncertainty" command="SetPositionUncertainty"
          number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
        <Documentation>
          How far each point's position may be wrong either way along x, y and z, in the units of the coordinates. The
          bounds enclose the point's value over that whole box. 0 means an exact position.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="PositionUncertaintyArray" label="Position Uncertainty Array" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0020;0;0;0;None"
          panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          An array that says how far each point's position may be wrong either way, with one component for all axes or
          one for each. Position Uncertainty applies where the array is NaN, or if you choose None.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="Coverage" label="Coverage" command="SetCoverage"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0.5" max="1"/>
        <Documentation>
          The share of the points that the bounds must enclose, from 0.5 to 1. Lower it to stop a few bad points from
          widening the bounds. The points that are predicted worst are then left out of the fit, and marked as Outlier
          on the Residuals output.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Bounds">
        <Property name="Uncertainty"/>
        <Property name="UncertaintyArray"/>
        <Property name="PositionUncertainty"/>
        <Property name="PositionUncertaintyArray"/>
        <Property name="Coverage"/>
      </PropertyGroup>

      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Model" index="1"/>
      <OutputPort name="Residuals" index="2"/>
      <OutputPort name="Control Net" index="3"/>
      <Hints>
        <ShowInMenu category="Simplex Splines"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
        <View type="None" port="3"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
