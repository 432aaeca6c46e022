<?xml version="1.0"?>
<pqevents>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menu_File"/>
  <pqevent object="pqClientMainWindow/menubar/menu_File" command="activate" arguments="actionFileOpen"/>
  <pqevent object="pqClientMainWindow/FileOpenDialog" command="filesSelected" arguments="$PARAVIEW_TEST_ROOT/dips.csv"/>
  <pqevent object="pqClientMainWindow/pqSelectReaderDialog/listWidget" command="currentChangedbyItemName" arguments="Survey Table Reader"/>
  <pqevent object="pqClientMainWindow/pqSelectReaderDialog/okButton" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/ValueColumn/ValueColumn" command="set_string" arguments="dip"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menu_File"/>
  <pqevent object="pqClientMainWindow/menubar/menu_File" command="activate" arguments="actionFileOpen"/>
  <pqevent object="pqClientMainWindow/FileOpenDialog" command="filesSelected" arguments="$PARAVIEW_TEST_ROOT/collars.csv"/>
  <pqevent object="pqClientMainWindow/pqSelectReaderDialog/listWidget" command="currentChangedbyItemName" arguments="Drillhole Reader"/>
  <pqevent object="pqClientMainWindow/pqSelectReaderDialog/okButton" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/SurveyFileName/FileChooser/FileLineEdit" command="set_string" arguments="$PARAVIEW_TEST_ROOT/survey.csv"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/IntervalFileName/FileChooser/FileLineEdit" command="set_string" arguments="$PARAVIEW_TEST_ROOT/levels.csv"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="pqClientMainWindow/menubar/menuFilters/Simplex Splines" command="activate" arguments="SimplexSplineFit"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menu_Edit"/>
  <pqevent object="pqClientMainWindow/menubar/menu_Edit" command="activate" arguments="actionChangeInput"/>
  <pqevent object="pqClientMainWindow/ChangeInputDialog/buttonFrame/Faults" command="set_boolean" arguments="true"/>
  <pqevent object="pqClientMainWindow/ChangeInputDialog/pipelineView" command="currentChanged" arguments="/0|0/0|0"/>
  <pqevent object="pqClientMainWindow/ChangeInputDialog/buttonFrame/Dips" command="set_boolean" arguments="true"/>
  <pqevent object="pqClientMainWindow/ChangeInputDialog/pipelineView" command="currentChanged" arguments="/0|0/1|0"/>
  <pqevent object="pqClientMainWindow/ChangeInputDialog/buttonBox/1QPushButton0" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menu_File"/>
  <pqevent object="pqClientMainWindow/menubar/menu_File" command="activate" arguments="actionFileSaveData"/>
  <pqevent object="pqClientMainWindow/FileSaveDialog" command="filesSelected" arguments="$PARAVIEW_TEST_ROOT/model.vtu"/>
  <pqevent object="pqClientMainWindow/WriterSettingsDialog/scrollArea/qt_scrollarea_viewport/Container/ProxyWidget/DataMode/ComboBox" command="activated" arguments="Binary"/>
  <pqevent object="pqClientMainWindow/WriterSettingsDialog/widget/OKButton" command="activate" arguments=""/>
</pqevents>
