@echo off
rem Double-click this on Windows. It installs pumpsel beside itself, once, and opens the dashboard.
chcp 65001 >nul
setlocal
pushd "%~dp0"
if not exist windows\launcher.py goto zipped

rem Any Python that can run the launcher will do, as the launcher then looks for the best one.
set "PYTHON="
for %%P in ("py -3.14" "py -3.13" "py -3.12" "py -3.11" "py -3" "python") do call :try %%P
if not defined PYTHON goto missing

%PYTHON% windows\launcher.py %*
if not "%errorlevel%"=="0" goto stop
exit /b 0

:try
if defined PYTHON exit /b
%~1 -c "import sys; sys.exit(sys.hexversion not in range(0x030B0000, 0x04000000))" >nul 2>&1
if "%errorlevel%"=="0" set "PYTHON=%~1"
exit /b

:zipped
echo Extraia a pasta inteira do arquivo zip e abra este arquivo de dentro dela.
echo Extract the whole folder from the zip file, and open this file from inside it.
goto stop

:missing
echo Falta o Python. Instale o 3.14 de 64 bits, de https://www.python.org/downloads/windows/, e abra este arquivo de novo.
echo Python is missing. Install the 64-bit 3.14 from that page, and open this file again.

:stop
pause
exit /b 1
