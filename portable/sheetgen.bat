@echo off
rem A double click opens the page, a file dropped here is built, and anything else is a sheetgen command.
if not exist "%~dp0python\python.exe" goto packed
"%~dp0python\python.exe" -I -m sheetgen.cli.launcher %*
exit /b %errorlevel%

:packed
chcp 65001 >nul
echo Сначала распакуйте весь архив в любую папку.
echo Спочатку розпакуйте весь архів у будь-яку теку.
echo Unpack the whole archive into any folder first.
pause
exit /b 1
