<ServerManagerConfiguration>
  <ProxyGroup name="simplex_splines">
    <!-- What Simplex Spline Fit and Interval Spline Fit share. -->
    <Proxy name="SplineFit" base_proxygroup="simplex_splines" base_proxyname="AlgorithmWithExpectedErrors">
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any" optional="1"/>
        <Documentation>The measurements, as any data set. The points need no cells.</Documentation>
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
          The region to model, given as cells or, in 2D, as closed outlines that may have holes. Use it for a
          shoreline or a licence boundary. It overrides Domain Shape.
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
        <Documentation>
          Faults across which the value jumps: lines for a 2D field, or surfaces for a 3D field.
        </Documentation>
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
        <Documentation>
          Breaklines of a 2D field, such as a ridge or the edge of a road. The slope may change abruptly across them,
          but the value does not jump.
        </Documentation>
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
        <Documentation>
          Points at which the orientation of the beds was measured. Each needs a normal, or a dip and a dip direction.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <IntVectorProperty name="ValueSource" label="Value Source" command="SetValueSource"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Array"/>
          <Entry value="2" text="Z Coordinate"/>
        </EnumerationDomain>
        <Documentation>
          Whether the filter works on the array in Values or on the z coordinate of the points. Automatic takes the
          array, unless there is none or it holds only identifiers; then it takes z.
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
        <Documentation>
          The array of measured values to model, such as depth or temperature. It may have several components.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Robust" label="Robust" command="SetRobust"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Finds spikes and bad tracks, and leaves them out of the fit. Check the array Outlier on the Residuals
          output, because a real feature that only one point or track touches looks like a spike.
        </Documentation>
      </IntVectorProperty>

      <!-- ParaView preselects an array whose name equals the first default, so the index is written 0001, not 1. -->
      <StringVectorProperty name="Weights" label="Weights" command="SetInputArrayToProcess" number_of_elements="5"
          element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0001;0;0;0;None"
          panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          An array that says how much each point counts, such as one over its variance; only the ratios matter. Points
          with a weight of 0 or NaN are left out. With None, all points count equally.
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
          An array of measured slopes, with NaN where none was measured. It holds the derivatives along the axes, or a
          single slope if Slope Directions is set. A point with a slope needs no value.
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
          An array with the direction of each slope in Gradients, as a vector or as an azimuth in degrees clockwise
          from north. Use it for slopes measured in one direction only, as along a seismic line.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Groups" label="Groups" command="SetInputArrayToProcess" number_of_elements="5"
          element_types="0 0 0 0 2" default_values_delimiter=";" default_values="0004;0;0;0;None"
          panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          An array of numbers or names that says which track, cast or hole each point belongs to. Set it if the points
          of a group may share an error, such as a wrong tide. The reported errors then apply to a new track, cast or
          hole, and the fitted values stay the same.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="DomainShape" label="Domain Shape" command="SetDomainShape"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Alpha Shape"/>
          <Entry value="1" text="Convex Hull"/>
          <Entry value="2" text="Bounding Box"/>
        </EnumerationDomain>
        <Documentation>
          The region in which the model has values, unless a Domain input is given. Alpha Shape follows the outline of
          the survey, with its bays and holes. Convex Hull and Bounding Box also cover those gaps.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="FillHoles" label="Fill Holes" command="SetFillHoles"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Includes in the alpha shape any gap that the points surround on all sides, such as one under a cloud or a
          building. Leave it off if the gaps are real, as islands are.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DropStrayPoints" label="Drop Stray Points" command="SetDropStrayPoints"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Leaves out isolated points far from all others, such as a position of (0, 0) from a receiver without a fix.
          A warning names them. It has no effect with a Domain input.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SmoothingMode" label="Smoothing Mode" command="SetSmoothingMode"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Manual"/>
        </EnumerationDomain>
        <Documentation>
          Automatic chooses the smoothing, tension, range and anisotropy that best predict points left out of the fit
          (cross validation). Choose Manual to set them yourself.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Smoothing" label="Smoothing" command="SetSmoothing"
          number_of_elements="1" default_values="0.1">
        <Documentation>
          How strongly the fit evens out the data, as a number without units. 1 evens out features about one point
          spacing wide, and 10000 features about ten spacings wide. 0 follows the data as closely as the cells allow.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Tension" label="Tension" command="SetTension"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          How taut the surface is, from 0 to 1. At 0 it bends like a thin plate. Raise the tension if the surface
          overshoots in gaps between the data.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Range" label="Range" command="SetRange"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The distance from the data over which the field returns to its linear trend, in the units of the
          coordinates. It acts only if Tension is above 0. A range of 0 means that the field never returns.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Anisotropy" label="Anisotropy" command="SetAnisotropy"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <Documentation>
          How many times more slowly the field changes along the direction of Anisotropy Angle than across it. Raise
          it for long features such as ridges or channels. 1 treats all directions alike.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AnisotropyAngle" label="Anisotropy Angle" command="SetAnisotropyAngle"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The direction in which the field changes most slowly, in degrees anticlockwise from the x axis. It has no
          effect while Anisotropy is 1.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Flattening" label="Flattening" command="SetFlattening"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <Documentation>
          For a layered 3D field: how many times faster it changes across the layers than within them. Anisotropy Dip
          and Anisotropy Dip Direction give the orientation of the layers. 1 means no layering.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AnisotropyDip" label="Anisotropy Dip" command="SetAnisotropyDip"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          For a 3D field: the dip of the layers that Flattening describes, in degrees from the horizontal.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AnisotropyDipDirection" label="Anisotropy Dip Direction" command="SetAnisotropyDipDirection"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          For a 3D field: the direction in which the layers that Flattening describes go down, in degrees clockwise
          from north (the y axis).
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingMode" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="UseBoundaryValue" label="Use Boundary Value" command="SetUseBoundaryValue"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Draws a 2D field to a known value along the outline of the Domain input, such as a depth of 0 on a shore.
          The value is met closely, but not exactly.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="BoundarySource" label="Boundary Source" command="SetBoundarySource"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Value"/>
          <Entry value="1" text="Z Coordinate"/>
        </EnumerationDomain>
        <Documentation>
          Where the value along the outline of the Domain input comes from. Value uses Boundary Value everywhere, and
          Z Coordinate uses the heights of the outline's own vertices.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseBoundaryValue" value="1"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="BoundaryValue" label="Boundary Value" command="SetBoundaryValue"
          number_of_elements="1" default_values="0">
        <Documentation>
          The value of the field along the whole outline of the Domain input, islands included, such as a depth of 0.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseBoundaryValue" value="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="BoundarySource" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="KeepSign" label="Keep Sign" command="SetKeepSign"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Stops the field from crossing 0 if all measurements have one sign and some come near 0, as with rainfall or
          depths. Switch it off if the field may really change sign. It acts only if Smoothing Mode is Automatic and
          no limit is set, and not with covariates, on horizons or on several components.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="UseLowerLimit" label="Use Lower Limit" command="SetUseLowerLimit"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps the field at or above Lower Limit everywhere, such as 0 for a concentration.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="LowerLimit" label="Lower Limit" command="SetLowerLimit"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>The lowest value that the field may take when Use Lower Limit is on.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseLowerLimit" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="UseUpperLimit" label="Use Upper Limit" command="SetUseUpperLimit"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps the field at or below Upper Limit everywhere, such as the water level for a seabed.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="UpperLimit" label="Upper Limit" command="SetUpperLimit"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>The highest value that the field may take when Use Upper Limit is on.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseUpperLimit" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Degree" label="Degree" command="SetDegree"
          number_of_elements="1" default_values="2" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1" max="4"/>
        <Documentation>
          The polynomial degree of the spline, from 1 to 4. Degree 1 gives flat facets, 2 gives continuous slopes, and
          3 gives continuous curvature. Higher degrees take longer.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Basis" label="Basis" command="SetBasis"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="DMS"/>
          <Entry value="1" text="Simplicial"/>
        </EnumerationDomain>
        <Documentation>
          The kind of spline. DMS, the B-splines of Dahmen, Micchelli and Seidel, suits nearly all work. Simplicial,
          the basis of Auerbach et al., is slower and works only in 2D with Degree 2.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Refinement" label="Refinement" command="SetRefinement"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Tolerance"/>
          <Entry value="2" text="Fixed"/>
        </EnumerationDomain>
        <Documentation>
          How the size of the spline's cells is chosen. Automatic makes them smaller wherever the data show more than
          noise, and Tolerance does so until the fit is within Tolerance of the data. Fixed uses Cell Size, or the
          cells of the Domain input.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The misfit allowed in each cell of the spline, in the units of the value and measured as Error Norm says. 0
          means 1% of the range of the values.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="ErrorNorm" label="Error Norm" command="SetErrorNorm"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="RMS"/>
          <Entry value="1" text="Maximum"/>
        </EnumerationDomain>
        <Documentation>
          What must stay within Tolerance: the root mean square of the residuals in each cell (RMS), or every single
          residual (Maximum).
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="1"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="CellSize" label="Cell Size" command="SetCellSize"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The side of the spline's cells when Refinement is Fixed, in the units of the coordinates. 0 uses the cells
          of the Domain input if it has any, and otherwise a size that suits the number of points.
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
        <Documentation>
          The mesh that Automatic or Tolerance refinement starts from. Choose Domain Cells to keep the vertices and
          edges of the Domain input, such as a Constrained TIN.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MaximumCoefficients" label="Maximum Coefficients" command="SetMaximumCoefficients"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          Limits the size of the model to this many coefficients; 0 sets no limit. A limit of 250,000 or less also
          switches Detail off. A warning tells you if the limit costs accuracy.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Detail" label="Detail" command="SetDetail"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Off"/>
        </EnumerationDomain>
        <Documentation>
          Automatic adds finer splines on top of the simplex spline where the points are dense and show more than
          noise. Off gives the simplex spline alone, which is too coarse for a large survey.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="DipArrays" label="Dip Arrays" command="AddDipArray" clean_command="RemoveAllDipArrays"
          number_of_elements="0" repeat_command="1" number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>
          The names of the arrays to read from the Dips input: one or three for a normal, or two for a dip and a dip
          direction in degrees. If the list is empty, the filter looks for usual names such as Normals, dip and
          azimuth.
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
          Whether the value of a 3D field rises along or against the normals of the Dips input; the normal of a dip
          points upwards. An array named polarity reverses the choice where it is negative, and makes it unknown where
          it is 0. Automatic means Along Normal if that array exists, and otherwise Unknown.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="DipWeight" label="Dip Weight" command="SetDipWeight"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <Documentation>
          How much the Dips input counts against the measured values; raise it to follow the dips more closely. At 1,
          the error that a wrong dip causes over the mean point spacing counts as much as the same error in a value.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Dimension" label="Dimension" command="SetDimension"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="2" text="2D"/>
          <Entry value="3" text="3D"/>
        </EnumerationDomain>
        <Documentation>
          Whether the points form a map over x and y (2D) or fill a volume (3D). Automatic chooses 2D if z is
          constant, if z is the value, or if the points form a sheet over the xy plane.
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
          Stretches the axes so that distances along them are comparable, as for a section in kilometres and metres.
          Automatic does not stretch them if you give a Cell Size, a Flattening or an Anisotropy Dip, and Manual uses
          Axis Scale. Results are always in the coordinates of the input.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AxisScale" label="Axis Scale" command="SetAxisScale"
          number_of_elements="3" default_values="1 1 1" panel_visibility="advanced">
        <Documentation>
          The factors by which x, y and z are multiplied before distances are measured, when Axis Scaling is Manual.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AxisScaling" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
          number_of_elements="1" default_values="2" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          The number of samples along each edge of a spline cell in the Surface output. Raise it for a smoother
          picture; the model does not change.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ValueIsPosition" label="Value Is Position" command="SetValueIsPosition"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Treats a value of three components over a 2D domain as the x, y and z of a surface. Use it for a surface
          that is not a height over x and y, such as an overturned fold.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Data">
        <Property name="ValueSource"/>
        <Property name="Values"/>
        <Property name="Robust"/>
        <Property name="Weights"/>
        <Property name="Gradients"/>
        <Property name="SlopeDirections"/>
        <Property name="Groups"/>
      </PropertyGroup>

      <PropertyGroup label="Domain">
        <Property name="DomainShape"/>
        <Property name="FillHoles"/>
        <Property name="DropStrayPoints"/>
      </PropertyGroup>

      <PropertyGroup label="Smoothing">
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

      <PropertyGroup label="Boundary and Limits">
        <Property name="UseBoundaryValue"/>
        <Property name="BoundarySource"/>
        <Property name="BoundaryValue"/>
        <Property name="KeepSign"/>
        <Property name="UseLowerLimit"/>
        <Property name="LowerLimit"/>
        <Property name="UseUpperLimit"/>
        <Property name="UpperLimit"/>
      </PropertyGroup>

      <PropertyGroup label="Spline" panel_visibility="advanced">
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

      <PropertyGroup label="Dips" panel_visibility="advanced">
        <Property name="DipArrays"/>
        <Property name="Polarity"/>
        <Property name="DipWeight"/>
      </PropertyGroup>

      <PropertyGroup label="Axes" panel_visibility="advanced">
        <Property name="Dimension"/>
        <Property name="AxisScaling"/>
        <Property name="AxisScale"/>
      </PropertyGroup>

      <PropertyGroup label="Output" panel_visibility="advanced">
        <Property name="Resolution"/>
        <Property name="ValueIsPosition"/>
      </PropertyGroup>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
