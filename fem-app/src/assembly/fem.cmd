@echo off
rem Runs fem on Windows.
setlocal
set "FEM_JAVA=java"
if defined JAVA_HOME set "FEM_JAVA=%JAVA_HOME%\bin\java"
rem With the user's own options, let the JVM say what it cannot start with.
if defined FEM_OPTS set "FEM_OPTS=-XX:+DisplayVMOutput -XX:+DisplayVMOutputToStderr %FEM_OPTS%"
"%FEM_JAVA%" "@%~dp0..\lib\jvm.options" "-XX:CompilerDirectivesFile=%~dp0..\lib\compiler.json" %FEM_OPTS% "-Dfem.plugins=%~dp0..\plugins" -cp "%~dp0..\lib\*" cutfem.app.internal.cli.Main %*
exit /b %ERRORLEVEL%
