<ServerManagerConfiguration>
  <ProxyGroup name="simplex_splines">
    <!-- What Simplex Spline Fit and Interval Spline Fit share. -->
    <Proxy name="SplineFit" base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any" optional="1"/>
        <Documentation>The measurements. Points need no cells.</Documentation>
      </InputProperty>

      <InputProperty name="Domain" command="SetInputConnection" port_index="1" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Where the field exists: cells, or in 2D closed outlines with holes. Overrides Domain Shape.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <InputProperty name="Faults" command="SetInputConnection" port_index="2" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>Where the value jumps: lines for a 2D field, and surfaces for a 3D one.</Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <InputProperty name="Creases" command="SetInputConnection" port_index="3" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>Lines across which the slope of a 2D field jumps.</Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <InputProperty name="Dips" command="SetInputConnection" port_index="5" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>Points with the orientation of the beds: a normal, or a dip and a dip direction.</Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <IntVectorProperty name="ValueSource" label="Value Source" command="SetValueSource"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Array"/>
          <Entry value="2" text="Z Coordinate"/>
        </EnumerationDomain>
        <Documentation>
          What is modelled. Automatic takes the array if there is one, and else z.
        </Documentation>
      </IntVectorProperty>

      <!-- Without default_values, Python would take the array of the active source instead of the Input. -->
      <StringVectorProperty name="Values" label="Values" command="SetValuesArray" number_of_elements="5"
          element_types="2 0 0 0 2" default_values_delimiter=";" default_values="None;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars" data_type="VTK_DATA_ARRAY">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array to model. It may have several components.</Documentation>
      </StringVectorProperty>

      <!-- ParaView preselects an array whose name equals the first default, so the index is written 0001, not 1. -->
      <StringVectorProperty name="Weights" label="Weights" command="SetInputArrayToProcess" number_of_elements="5"
          element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0001;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          How much each point counts, such as one over its variance. Points with weight 0 or NaN are left
          out.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Gradients" label="Gradients" command="SetInputArrayToProcess" number_of_elements="5"
          element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0003;0;0;0;None" panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          Measured slopes: the derivatives along the axes, or the one along Slope Directions. NaN where not
          measured. A point with a gradient needs no value.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="SlopeDirections" label="Slope Directions" command="SetInputArrayToProcess" number_of_elements="5"
          element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0007;0;0;0;None" panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          For slopes that were measured in one direction only, as along a seismic line: that direction, as a vector
          or as an azimuth in degrees clockwise from north.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="DipArrays" label="Dip Arrays" command="AddDipArray" clean_command="RemoveAllDipArrays"
          number_of_elements="0" repeat_command="1" number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>
          The arrays of the Dips input: one or three for a normal, or two for a dip and a dip direction in degrees.
          If none are given, they are found by their names.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Polarity" label="Polarity" command="SetPolarity"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Unknown"/>
          <Entry value="2" text="Along Normal"/>
          <Entry value="3" text="Against Normal"/>
        </EnumerationDomain>
        <Documentation>
          Which way the value of a 3D field rises at the dips. The normal of a dip points upwards. An array named
          polarity reverses it where that is negative, and leaves it open where that is 0. Automatic is Along Normal
          if there is such an array, and else Unknown.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="DipWeight" label="Dip Weight" command="SetDipWeight"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <Documentation>At 1, the error of a dip over the mean point spacing counts as much as that of a value.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="Groups" label="Groups" command="SetInputArrayToProcess" number_of_elements="5"
          element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0004;0;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          Numbers or names of the tracks, casts or holes. The errors are then those of a new one, since cross validation
          holds them out whole.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Robust" label="Robust" command="SetRobust"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Leaves out spikes and bad tracks, and flags them as Outlier on the Residuals port.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DomainShape" label="Domain Shape" command="SetDomainShape"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Alpha Shape"/>
          <Entry value="1" text="Convex Hull"/>
          <Entry value="2" text="Bounding Box"/>
        </EnumerationDomain>
        <Documentation>Where the model has values. The alpha shape follows bays and holes.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="FillHoles" label="Fill Holes" command="SetFillHoles"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gaps that the points enclose on all sides, such as those under clouds, belong to the alpha shape.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DropStrayPoints" label="Drop Stray Points" command="SetDropStrayPoints"
          number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Isolated points far from all others are left out of an automatic domain. A warning names them.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Degree" label="Degree" command="SetDegree"
          number_of_elements="1" default_values="2">
        <IntRangeDomain name="range" min="1" max="4"/>
        <Documentation>
          1 is piecewise linear, 2 has continuous slopes, 3 continuous curvature.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Basis" label="Basis" command="SetBasis"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="DMS"/>
          <Entry value="1" text="Simplicial"/>
        </EnumerationDomain>
        <Documentation>
          DMS are the B-splines of Dahmen, Micchelli and Seidel. Simplicial are those of Auerbach et al., six for
          each triangle: 2D and of degree 2 only, and slower.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Refinement" label="Refinement" command="SetRefinement"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Tolerance"/>
          <Entry value="2" text="Fixed"/>
        </EnumerationDomain>
        <Documentation>
          Automatic refines as far as the data justify. Tolerance refines until the error is met.
          Fixed takes Cell Size, or the cells of the Domain input.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance"
          number_of_elements="1" default_values="0">
        <Documentation>
          The error allowed in each cell, in the units of the value. 0 means 1% of the range of the values.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="ErrorNorm" label="Error Norm" command="SetErrorNorm"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="RMS"/>
          <Entry value="1" text="Maximum"/>
        </EnumerationDomain>
        <Documentation>
          Whether the tolerance limits the root mean square residual of each cell, or every residual.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="1"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="CellSize" label="Cell Size" command="SetCellSize"
          number_of_elements="1" default_values="0">
        <Documentation>
          The side of the cells, in data units. 0 means the cells of the Domain input, or without those a
          size that suits the number of points.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="StartingMesh" label="Starting Mesh" command="SetStartingMesh"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Domain Cells"/>
        </EnumerationDomain>
        <Documentation>The mesh from which Automatic or Tolerance refinement starts.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MaximumCoefficients" label="Maximum Coefficients" command="SetMaximumCoefficients"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The most coefficients of the spline and its detail together. 0 sets no ceiling but memory. A ceiling
          that costs accuracy gives a warning.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Detail" label="Detail" command="SetDetail"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Off"/>
        </EnumerationDomain>
        <Documentation>
          Automatic adds fine detail to the simplex spline where many points justify it. Off gives the pure
          simplex spline, which is too coarse for a large survey.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SmoothingMode" label="Smoothing Mode" command="SetSmoothingMode"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Manual"/>
        </EnumerationDomain>
        <Documentation>Automatic chooses smoothing, tension, range and anisotropy by cross validation.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Smoothing" label="Smoothing" command="SetSmoothing"
          number_of_elements="1" default_values="0.1">
        <Documentation>
          Free of units: 1 evens out features of about one point spacing, 10000 of about ten. 0 leaves only
          what fills gaps.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Tension" label="Tension" command="SetTension"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          0 bends like a thin plate; towards 1 the field is drawn taut and overshoots less in gaps.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Range" label="Range" command="SetRange"
          number_of_elements="1" default_values="0">
        <Documentation>
          With Tension, the distance in data units over which the field returns to its trend. 0 means never.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Anisotropy" label="Anisotropy" command="SetAnisotropy"
          number_of_elements="1" default_values="1">
        <Documentation>
          How many times more slowly the field changes along Anisotropy Angle than across it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AnisotropyAngle" label="Anisotropy Angle" command="SetAnisotropyAngle"
          number_of_elements="1" default_values="0">
        <Documentation>
          In degrees, counterclockwise from the x axis.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Flattening" label="Flattening" command="SetFlattening"
          number_of_elements="1" default_values="1">
        <Documentation>
          In 3D: how many times faster the field changes across the plane of Anisotropy Dip than within it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AnisotropyDip" label="Anisotropy Dip" command="SetAnisotropyDip"
          number_of_elements="1" default_values="0">
        <Documentation>
          In 3D: the angle in degrees by which the plane of the anisotropy dips from the horizontal.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AnisotropyDipDirection" label="Anisotropy Dip Direction" command="SetAnisotropyDipDirection"
          number_of_elements="1" default_values="0">
        <Documentation>
          The direction in which that plane goes down, in degrees clockwise from north, the y axis.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="UseBoundaryValue" label="Use Boundary Value" command="SetUseBoundaryValue"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Gives a 2D field a known value along the outline of the Domain input, such as a shore.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="BoundarySource" label="Boundary Source" command="SetBoundarySource"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Value"/>
          <Entry value="1" text="Z Coordinate"/>
        </EnumerationDomain>
        <Documentation>Boundary Value all along the outline, or the heights of its own vertices.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseBoundaryValue" value="1"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="BoundaryValue" label="Boundary Value" command="SetBoundaryValue"
          number_of_elements="1" default_values="0">
        <Documentation>The value along the outline, such as depth 0.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseBoundaryValue" value="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="BoundarySource" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="UseLowerLimit" label="Use Lower Limit" command="SetUseLowerLimit"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps the field at or above a value everywhere, such as 0 for a concentration.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="LowerLimit" label="Lower Limit" command="SetLowerLimit"
          number_of_elements="1" default_values="0">
        <Documentation>
          The least value that the field may take.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseLowerLimit" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="UseUpperLimit" label="Use Upper Limit" command="SetUseUpperLimit"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps the field at or below a value everywhere, such as the water level for a seabed.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="UpperLimit" label="Upper Limit" command="SetUpperLimit"
          number_of_elements="1" default_values="0">
        <Documentation>
          The greatest value that the field may take.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseUpperLimit" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="KeepSign" label="Keep Sign" command="SetKeepSign"
          number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          With automatic smoothing and no limits, values of one sign that come near 0, such as rain or
          depths, keep that sign everywhere.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ValueIsPosition" label="Value Is Position" command="SetValueIsPosition"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes a value of three components over a 2D domain as x, y and z: a parametric surface, such as an
          overturned fold.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
          number_of_elements="1" default_values="2">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          How many times the Surface port samples the spline along each edge of a cell. It does not change
          the model.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Dimension" label="Dimension" command="SetDimension"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="2" text="2D"/>
          <Entry value="3" text="3D"/>
        </EnumerationDomain>
        <Documentation>
          Automatic is 2D when z is constant, is the value, or forms a sheet over the xy plane.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="AxisScaling" label="Axis Scaling" command="SetAxisScaling"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="None"/>
          <Entry value="2" text="Manual"/>
        </EnumerationDomain>
        <Documentation>
          Makes axes in different units, such as degrees and metres, comparable. A manual radius or cell
          size switches automatic scaling off. Results are always in the coordinates of the input.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AxisScale" label="Axis Scale" command="SetAxisScale"
          number_of_elements="3" default_values="1 1 1" panel_visibility="advanced">
        <Documentation>Factors for x, y and z, applied before distances are measured.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AxisScaling" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Data">
        <Property name="ValueSource"/>
        <Property name="Values"/>
        <Property name="Weights"/>
        <Property name="Gradients"/>
        <Property name="SlopeDirections"/>
        <Property name="Groups"/>
        <Property name="Robust"/>
        <Property name="DomainShape"/>
        <Property name="FillHoles"/>
        <Property name="DropStrayPoints"/>
      </PropertyGroup>

      <PropertyGroup label="Dips">
        <Property name="DipArrays"/>
        <Property name="Polarity"/>
        <Property name="DipWeight"/>
      </PropertyGroup>

      <PropertyGroup label="Spline">
        <Property name="Degree"/>
        <Property name="Basis"/>
        <Property name="Refinement"/>
        <Property name="Tolerance"/>
        <Property name="ErrorNorm"/>
        <Property name="CellSize"/>
        <Property name="StartingMesh"/>
        <Property name="MaximumCoefficients"/>
        <Property name="Detail"/>
      </PropertyGroup>

      <PropertyGroup label="Fairness">
        <Property name="SmoothingMode"/>
        <Property name="Smoothing"/>
        <Property name="Tension"/>
        <Property name="Range"/>
        <Property name="Anisotropy"/>
        <Property name="AnisotropyAngle"/>
        <Property name="Flattening"/>
        <Property name="AnisotropyDip"/>
        <Property name="AnisotropyDipDirection"/>
      </PropertyGroup>

      <PropertyGroup label="Limits">
        <Property name="KeepSign"/>
        <Property name="UseBoundaryValue"/>
        <Property name="BoundarySource"/>
        <Property name="BoundaryValue"/>
        <Property name="UseLowerLimit"/>
        <Property name="LowerLimit"/>
        <Property name="UseUpperLimit"/>
        <Property name="UpperLimit"/>
      </PropertyGroup>

      <PropertyGroup label="Axes">
        <Property name="Dimension"/>
        <Property name="AxisScaling"/>
        <Property name="AxisScale"/>
      </PropertyGroup>

      <PropertyGroup label="Output">
        <Property name="Resolution"/>
        <Property name="ValueIsPosition"/>
      </PropertyGroup>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
