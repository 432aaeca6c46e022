<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="HierarchicalBSplineFit" class="vtkHierarchicalBSplineFit" label="Hierarchical B-Spline Fit"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Fit a CAD surface to a scanned patch, or to values over x and y.">
        Fits a bicubic B-spline surface, refined where the data need it, to an open triangle mesh that need not be
        a height field, or to values over x and y. The Surface and Model ports carry the model, which Save Data
        writes exactly as IGES.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any" optional="1"/>
        <Documentation>
          One open piece of mesh, with or without holes; or points with values over x and y.
        </Documentation>
      </InputProperty>

      <IntVectorProperty name="Mode" label="Mode" command="SetMode"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Approximate"/>
          <Entry value="1" text="Interpolate"/>
        </EnumerationDomain>
        <Documentation>
          Approximate stays within Tolerance of the points. Interpolate passes through them.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance"
          number_of_elements="1" default_values="0">
        <Documentation>
          The distance allowed between a point and the surface, in data units. 0 means 0.1% of the mesh's
          diagonal, or of the range of the values.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Mode" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Fairness" label="Fairness" command="SetFairness"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Data Dependent"/>
          <Entry value="1" text="Simple"/>
        </EnumerationDomain>
        <Documentation>
          The bending that is kept small. Data Dependent measures it on the surface of the round before, and so
          comes near true curvature. Simple measures it over the plane of the parameters.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Smoothing" label="Smoothing" command="SetSmoothing"
          number_of_elements="1" default_values="0.05" panel_visibility="advanced">
        <Documentation>
          The weight of fairness against the squared distances in the first round, free of units. Each round
          divides it by ten.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Mode" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Refinement" label="Refinement" command="SetRefinement"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Local"/>
          <Entry value="1" text="Global"/>
        </EnumerationDomain>
        <Documentation>
          Local halves the grid around the points that miss the tolerance, and everywhere if they cover over
          half of it. Global always halves it everywhere.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Mode" value="0"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="MaximumCoefficients" label="Maximum Coefficients" command="SetMaximumCoefficients"
          number_of_elements="1" default_values="250000" panel_visibility="advanced">
        <Documentation>No refinement goes beyond this many control points.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ValueSource" label="Value Source" command="SetValueSource"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Array"/>
          <Entry value="2" text="Z Coordinate"/>
          <Entry value="3" text="Position"/>
        </EnumerationDomain>
        <Documentation>
          Position fits the shape of a mesh; Array and Z Coordinate fit a value over x and y. Automatic takes
          Position for a mesh, unless that has constant z and an array; else the array if there is one, and else
          z.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Values" label="Values" command="SetValuesArray" number_of_elements="5"
          element_types="2 0 0 0 2" default_values_delimiter=";" default_values="None;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars" data_type="VTK_DATA_ARRAY">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array to model. It may have several components.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 1"/>
        </Hints>
      </StringVectorProperty>

      <IntVectorProperty name="Parameterization" label="Parameterization" command="SetParameterization"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Real Spring"/>
          <Entry value="1" text="Uniform"/>
          <Entry value="2" text="Centripetal"/>
          <Entry value="3" text="Chord Length"/>
        </EnumerationDomain>
        <Documentation>
          The springs along the edges that lay a mesh flat. Real springs have half their edge's length at rest.
          The others have none, and a stiffness of 1, of one over the root of the length, and of one over the
          length.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 3"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="ParameterCorrection" label="Parameter Correction" command="SetParameterCorrection"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Moves each vertex's parameters to the nearest point of the surface in every round.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 3"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="DomainShape" label="Domain Shape" command="SetDomainShape"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Alpha Shape"/>
          <Entry value="1" text="Convex Hull"/>
          <Entry value="2" text="Bounding Box"/>
        </EnumerationDomain>
        <Documentation>Where a value over x and y exists. A mesh keeps its own outline.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 1 2"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="FillHoles" label="Fill Holes" command="SetFillHoles"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gaps that the points enclose on all sides, such as those under clouds, belong to the alpha shape. The
          holes of a mesh are spanned by the surface, not cut out of it.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DropStrayPoints" label="Drop Stray Points" command="SetDropStrayPoints"
          number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Isolated points far from all others are left out. A warning names them.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 1 2"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="AxisScaling" label="Axis Scaling" command="SetAxisScaling"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="None"/>
          <Entry value="2" text="Manual"/>
        </EnumerationDomain>
        <Documentation>
          Makes x and y comparable if they are in different units. A mesh is never scaled.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 1 2"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="AxisScale" label="Axis Scale" command="SetAxisScale"
          number_of_elements="3" default_values="1 1 1" panel_visibility="advanced">
        <Documentation>Factors for x and y; the third is not used.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AxisScaling" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
          number_of_elements="1" default_values="2">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          How many times the Surface port samples each side of a square. It does not change the model.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Fit">
        <Property name="Mode"/>
        <Property name="Tolerance"/>
        <Property name="Fairness"/>
        <Property name="Smoothing"/>
        <Property name="Refinement"/>
        <Property name="MaximumCoefficients"/>
      </PropertyGroup>

      <PropertyGroup label="Data">
        <Property name="ValueSource"/>
        <Property name="Values"/>
        <Property name="Parameterization"/>
        <Property name="ParameterCorrection"/>
        <Property name="DomainShape"/>
        <Property name="FillHoles"/>
        <Property name="DropStrayPoints"/>
        <Property name="AxisScaling"/>
        <Property name="AxisScale"/>
      </PropertyGroup>

      <PropertyGroup label="Output">
        <Property name="Resolution"/>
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
