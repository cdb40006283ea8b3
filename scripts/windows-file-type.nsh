; electron-builder registers the open command without quotes around the program, whose path has a space.
!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\OPMDesk.Session\shell\open\command" "" '"$appExe" "%1"'
!macroend
