<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EditSpline" class="vtkEditSpline" label="Edit Spline"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Move control points of a model.">
        Gives control points of a simplex spline new values. Only their neighbourhood changes, and the spline stays
        as smooth as it was.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The Surface or Model port of Simplex Spline Fit, or one of them saved as .vtu.</Documentation>
      </InputProperty>

      <IntVectorProperty name="ControlPointIds" label="Control Point Ids" command="AddControlPointId"
          clean_command="RemoveAllControlPointIds" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1">
        <Documentation>Point ids on the Control Net port. Hover Points On shows them.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="NewValues" label="New Values" command="AddNewValue"
          clean_command="RemoveAllNewValues" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1">
        <Documentation>The new value of each of those points in turn, with all its components.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
          number_of_elements="1" default_values="2">
        <Documentation>
          How many times the Surface port samples the spline along each edge of a cell.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Control Point Ids">
        <Property name="ControlPointIds"/>
      </PropertyGroup>
      <PropertyGroup label="New Values">
        <Property name="NewValues"/>
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="Resolution"/>
      </PropertyGroup>

      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Model" index="1"/>
      <OutputPort name="Changes" index="2"/>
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
