@echo off
rem For a clone: a double click opens the page, and a file dropped here is built. It needs Python 3.11 or newer.
where py >nul 2>nul
if errorlevel 1 goto missing
py -3 "%~dp0run.py" --version >nul
if errorlevel 1 goto failed
py -3 "%~dp0run.py" launch %*
exit /b %errorlevel%

:failed
pause
exit /b 1

:missing
chcp 65001 >nul
echo Установите Python 3.11 или новее с сайта python.org.
echo Установіть Python 3.11 або новіший із сайту python.org.
echo Install Python 3.11 or newer from python.org.
pause
exit /b 1
