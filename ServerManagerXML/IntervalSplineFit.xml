<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="IntervalSplineFit" class="vtkIntervalSplineFit" label="Interval Spline Fit"
        base_proxygroup="simplex_splines" base_proxyname="SplineFit">
      <Documentation short_help="Fit a model with a lower and an upper bound.">
        Fits a simplex spline with a lower and an upper bound that enclose every measurement and its
        uncertainty. Enclosing the data is not enclosing the truth: the field data CrossValidatedCoverage
        give the share of the domain in which the bounds should hold a new measurement.
      </Documentation>

      <DoubleVectorProperty name="Uncertainty" label="Uncertainty" command="SetUncertainty"
          number_of_elements="1" default_values="0">
        <Documentation>The half-width of each measured value, in its units.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="UncertaintyArray" label="Uncertainty Array" command="SetInputArrayToProcess" number_of_elements="5"
          element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0002;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>A half-width for each point. Where it is NaN, Uncertainty applies.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="PositionUncertainty" label="Position Uncertainty" command="SetPositionUncertainty"
          number_of_elements="3" default_values="0 0 0">
        <Documentation>
          Half-widths along x, y and z. The bounds hold over the whole of this box around each point.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="PositionUncertaintyArray" label="Position Uncertainty Array" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0020;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          Half-widths for each point: one component for all axes, or one for each. Where one is NaN, Position
          Uncertainty applies.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="Coverage" label="Coverage" command="SetCoverage"
          number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0.5" max="1"/>
        <Documentation>
          The share of the points to enclose. The rest, those predicted worst, are flagged as Outlier on the
          Residuals port and take no part in the fit.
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
