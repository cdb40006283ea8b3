<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-opm-desk">
    <comment>OPM Desk session</comment>
    <icon name="opm-desk"/>
    <glob pattern="*.opm"/>
  </mime-type>
</mime-info>
