<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="HierarchicalBSplineFit" class="vtkHierarchicalBSplineFit" label="Hierarchical B-Spline Fit"
        base_proxygroup="simplex_splines" base_proxyname="AlgorithmWithLargestError">
      <Documentation short_help="Fit a CAD surface to a scanned patch, or to values over x and y.">
        Fits a bicubic B-spline surface to an open triangle mesh, such as a scan, or to values over x and y. The mesh
        may overhang, and the spline is refined only where the data need it. Use Save Data on the Surface or Model
        output to write the exact spline as IGES for a CAD program.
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
          A triangle mesh in one open piece, which may have holes, or points with values over x and y.
        </Documentation>
      </InputProperty>

      <IntVectorProperty name="Mode" label="Mode" command="SetMode"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Approximate"/>
          <Entry value="1" text="Interpolate"/>
        </EnumerationDomain>
        <Documentation>
          Approximate keeps the surface within Tolerance of every point, which suits noisy data. Interpolate makes it
          pass through every point.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance"
          number_of_elements="1" default_values="0">
        <Documentation>
          The largest distance allowed between a point and the surface, in the units of the data. 0 means 0.1% of the
          diagonal of a mesh, or 0.1% of the range of values over x and y.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Mode" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Fairness" label="Fairness" command="SetFairness"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Data Dependent"/>
          <Entry value="1" text="Simple"/>
        </EnumerationDomain>
        <Documentation>
          How the bending that the fit keeps small is measured. Data Dependent measures it on the surface from the
          previous round of fitting, which comes close to true curvature. Simple measures it over the flat plane of
          the surface's parameters.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Smoothing" label="Smoothing" command="SetSmoothing"
          number_of_elements="1" default_values="0.05" panel_visibility="advanced">
        <Documentation>
          How much low bending counts against closeness to the points in the first round of fitting, as a number
          without units. Each further round divides it by ten.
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
          Where the spline's cells are halved in each round of fitting. Local halves them around the points that miss
          Tolerance, or everywhere if that would be more than half of the cells. Global always halves them everywhere.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Mode" value="0"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="MaximumCoefficients" label="Maximum Coefficients" command="SetMaximumCoefficients"
          number_of_elements="1" default_values="250000" panel_visibility="advanced">
        <Documentation>
          Refinement stops at this many control points, even if Tolerance is not met. Lower it for a smaller CAD file.
        </Documentation>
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
          Position fits the shape of a mesh, while Array (the one in Values) and Z Coordinate fit a value over x and
          y. Automatic takes Position for a mesh, unless the mesh has constant z and an array. Otherwise it takes the
          array if there is one, and z if there is none.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Values" label="Values" command="SetValuesArray" number_of_elements="5"
          element_types="2 0 0 0 2" default_values_delimiter=";" default_values="None;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars" data_type="VTK_DATA_ARRAY">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The array to fit over x and y, which may have several components. It is not used when the shape of a mesh is
          fitted.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 1"/>
        </Hints>
      </StringVectorProperty>

      <IntVectorProperty name="DomainShape" label="Domain Shape" command="SetDomainShape"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Alpha Shape"/>
          <Entry value="1" text="Convex Hull"/>
          <Entry value="2" text="Bounding Box"/>
        </EnumerationDomain>
        <Documentation>
          The region in which a value over x and y is modelled; a mesh always keeps its own outline. Alpha Shape
          follows the outline of the points, with its bays and holes. Convex Hull and Bounding Box also cover those
          gaps.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 1 2"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="FillHoles" label="Fill Holes" command="SetFillHoles"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Makes the surface span the holes of a mesh, or the gaps that points surround on all sides. If it is off, the
          holes are cut out of the surface.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DropStrayPoints" label="Drop Stray Points" command="SetDropStrayPoints"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Leaves out isolated points far from all others, such as a position of (0, 0) from a receiver without a fix.
          A warning names them.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 1 2"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Parameterization" label="Parameterization" command="SetParameterization"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Real Spring"/>
          <Entry value="1" text="Uniform"/>
          <Entry value="2" text="Centripetal"/>
          <Entry value="3" text="Chord Length"/>
        </EnumerationDomain>
        <Documentation>
          How a mesh is laid flat before fitting, with a spring along each edge. With Real Spring, a spring at rest
          has half the length of its edge. Uniform, Centripetal and Chord Length use springs of no rest length, with a
          stiffness of 1, one over the square root of the edge's length, and one over that length.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 3"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="ParameterCorrection" label="Parameter Correction" command="SetParameterCorrection"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Matches each vertex of a mesh to the nearest point of the surface again after every round of fitting. The
          fit then reduces the true distances to the surface.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 3"/>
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
          Stretches x and y so that distances along them are comparable when they have different units. Manual uses
          Axis Scale. A mesh is never stretched.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ValueSource" values="0 1 2"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="AxisScale" label="Axis Scale" command="SetAxisScale"
          number_of_elements="3" default_values="1 1 1" panel_visibility="advanced">
        <Documentation>
          The factors by which x and y are multiplied when Axis Scaling is Manual. The third number is not used.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AxisScaling" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
          number_of_elements="1" default_values="2" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          The number of samples along each side of a spline cell in the Surface output. Raise it for a smoother
          picture; the model does not change.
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
        <Property name="DomainShape"/>
        <Property name="FillHoles"/>
        <Property name="DropStrayPoints"/>
        <Property name="Parameterization"/>
        <Property name="ParameterCorrection"/>
        <Property name="AxisScaling"/>
        <Property name="AxisScale"/>
      </PropertyGroup>

      <PropertyGroup label="Output" panel_visibility="advanced">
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
