<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EditSpline" class="vtkEditSpline" label="Edit Spline"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Move control points of a model.">
        Gives control points of a simplex spline new values. Only their neighbourhood changes, and the spline stays
        as smooth as it was. To drag one, point at it and press 1, point beside it and press 2, drag the tip of the
        arrow, and apply. Each Edit Spline holds one drag, so add another for the next.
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

      <!-- Both ends start in the middle of the input. ParaView also puts there an end that a script sets to its
           default, so the default is not quite 0. -->
      <DoubleVectorProperty name="DragFrom" label="Drag From" command="SetDragFrom"
          number_of_elements="3" default_values="1e-300 0 0">
        <BoundsDomain name="range" default_mode="mid">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>
          The control point nearest to this place is dragged; for a field over x and y, the nearest in plan.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="DragTo" label="Drag To" command="SetDragTo"
          number_of_elements="3" default_values="1e-300 0 0">
        <BoundsDomain name="range" default_mode="mid">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>
          The way from Drag From to here is the change. A position follows all of it. A height and a 3D field
          follow its part along z, and a flat field its part along y.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="DragRadius" label="Drag Radius" command="SetDragRadius"
          number_of_elements="1" default_values="0">
        <Documentation>
          Control points within this distance of the dragged one follow it, the less the further they are.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="DragScale" label="Drag Scale" command="SetDragScale"
          number_of_elements="1" default_values="0">
        <Documentation>
          The change of value for one unit of the drag. With 0, a height or a position follows the drag, and any
          other value changes by its range for a drag across the whole model.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="DragComponent" label="Drag Component" command="SetDragComponent"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>The component that a drag changes, from 0, unless the value is a position.</Documentation>
      </IntVectorProperty>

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

      <PropertyGroup label="One Drag (add an Edit Spline for the next)" panel_widget="InteractiveLine">
        <Property name="DragFrom" function="Point1WorldPosition"/>
        <Property name="DragTo" function="Point2WorldPosition"/>
      </PropertyGroup>
      <PropertyGroup label="Effect of the Drag">
        <Property name="DragRadius"/>
        <Property name="DragScale"/>
        <Property name="DragComponent"/>
      </PropertyGroup>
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
