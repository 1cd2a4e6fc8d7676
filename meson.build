project('gstmotion', 'c',
  version: '0.1.0',
  license: 'LGPL-2.1-or-later',
  meson_version: '>= 0.61',
)

go = find_program('go')
gst = dependency('gstreamer-1.0', version: '>= 1.22')
foreach part : ['base', 'controller', 'video']
  dependency('gstreamer-@0@-1.0'.format(part), version: '>= 1.22')
endforeach

# Optional parts are chosen by Go build tags, which the tests read from go-tags.
tags = []
if not dependency('libavcodec', required: get_option('libav')).found()
  tags += 'nolibav'
endif
if dependency('gstreamer-analytics-1.0', version: '>= 1.24', required: get_option('analytics')).found()
  tags += 'analytics'
endif
configure_file(output: 'go-tags', command: ['echo', ','.join(tags)], capture: true)

plugins_dir = get_option('plugins-dir')
if plugins_dir == ''
  plugins_dir = gst.get_variable('pluginsdir')
endif

# The script lists the sources in a dependency file. A target that was always
# stale would make "sudo meson install" run Go as root.
custom_target('plugin',
  output: 'libgstmotion.so',
  depfile: 'libgstmotion.d',
  command: [files('scripts/build-plugin'), go, '@OUTPUT@', '@DEPFILE@', ','.join(tags)],
  console: true,
  build_by_default: true,
  install: true,
  install_dir: plugins_dir,
)
