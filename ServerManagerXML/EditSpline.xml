<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EditSpline" class="vtkEditSpline" label="Edit Spline"
        base_proxygroup="simplex_splines" base_proxyname="Algorithm">
      <Documentation short_help="Reshape a model by moving its control points.">
        Reshapes a simplex spline locally by moving its control points, and keeps it as smooth as it was. Point at the
        surface and press 1, point just beside that place and press 2, then drag the tip of the arrow and press Apply.
        Each Edit Spline holds one drag, so add another for the next.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          The model to edit: the Surface or Model output of a spline fit, or a .vtu file saved from either.
        </Documentation>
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
          The start of the drag, which picks the nearest control point (nearest in plan, for a field over x and y).
          Point at the surface and press 1 to set it.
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
          The end of the drag; nothing moves while it equals Drag From. Only the drag along z counts for a height or a
          3D field, and only the drag along y for a flat map. A surface fitted with Value Is Position follows the
          whole drag.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="DragRadius" label="Drag Radius" command="SetDragRadius"
          number_of_elements="1" default_values="0">
        <Documentation>
          Control points within this distance of the dragged one move with it, less the further away they are. Raise
          it to reshape a wider area. 0 moves one control point only.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="DragScale" label="Drag Scale" command="SetDragScale"
          number_of_elements="1" default_values="0">
        <Documentation>
          How much the value changes for one unit of the drag; use 0.1 if the view exaggerates heights ten times. With
          0, a height or a position follows the drag exactly. Any other kind of field then changes by its whole range for a
          drag across the whole model.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="DragComponent" label="Drag Component" command="SetDragComponent"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          Which component the drag changes if the value has several, counted from 0. It is ignored for a surface
          fitted with Value Is Position.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ControlPointIds" label="Control Point Ids" command="AddControlPointId"
          clean_command="RemoveAllControlPointIds" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>
          The control points that get the numbers in New Values, given as point ids of the fit's Control Net output.
          Use Hover Points On in the view to see the ids.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="NewValues" label="New Values" command="AddNewValue"
          clean_command="RemoveAllNewValues" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>
          The new value of each control point in Control Point Ids, in the same order. If the value has several
          components, list all of them for each point.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
          number_of_elements="1" default_values="2" panel_visibility="advanced">
        <Documentation>
          The number of samples along each edge of a spline cell in the Surface output. Raise it for a smoother
          picture; the model does not change.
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

      <PropertyGroup label="Control Point Ids" panel_visibility="advanced">
        <Property name="ControlPointIds"/>
      </PropertyGroup>

      <PropertyGroup label="New Values" panel_visibility="advanced">
        <Property name="NewValues"/>
      </PropertyGroup>

      <PropertyGroup label="Output" panel_visibility="advanced">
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
