# What `cmake --install` and CPack deliver.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/zsolve)
install(TARGETS zsolve zcheck)
# The zsolve::search of release 1.0 held the reports, the tables and the benchmark too.
set_target_properties(zsolve_search PROPERTIES EXPORT_NAME search_core)
add_library(zsolve_released_search INTERFACE)
target_link_libraries(zsolve_released_search INTERFACE zsolve_cli)
set_target_properties(zsolve_released_search PROPERTIES EXPORT_NAME search)
install(TARGETS zsolve_solver zsolve_encode zsolve_search zsolve_process zsolve_bench zsolve_cli
                zsolve_released_search
        EXPORT zsolveTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/zsolve)
foreach(folder solver encode search bench tools/zsolve)
  install(DIRECTORY ${folder}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/zsolve/${folder}
          FILES_MATCHING PATTERN *.hpp PATTERN commands EXCLUDE PATTERN micro EXCLUDE)
endforeach()
set(forwarding ${PROJECT_BINARY_DIR}/forwarding)
install(CODE "
  file(REMOVE_RECURSE \"${forwarding}\")
  execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND \"${CMAKE_COMMAND}\" \"-DOUTPUT=${forwarding}\"
                  -P \"${CMAKE_CURRENT_LIST_DIR}/forwarding.cmake\")")
install(DIRECTORY ${forwarding}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/zsolve)
install(EXPORT zsolveTargets NAMESPACE zsolve:: DESTINATION ${package_folder})
write_basic_package_version_file(zsolveConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/zsolveConfig.cmake
              ${PROJECT_BINARY_DIR}/zsolveConfigVersion.cmake DESTINATION ${package_folder})

install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
# The notices of the libraries whose code ends up inside the programs.
foreach(package libcli11-dev nlohmann-json3-dev libfmt-dev libtbb-dev libnauty-dev libnauty2-dev
                libzstd-dev libxxhash-dev libarchive-dev zlib1g-dev libbz2-dev liblzma-dev
                liblz4-dev nettle-dev)
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${package} OPTIONAL)
  endif()
endforeach()

foreach(program zsolve zcheck)
  install(FILES ${CMAKE_CURRENT_LIST_DIR}/completion.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()

install(CODE "
  find_program(HELP2MAN help2man)
  if(HELP2MAN)
    execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND \"${CMAKE_CURRENT_LIST_DIR}/man-pages\"
                    \"${PROJECT_BINARY_DIR}\" \"${PROJECT_BINARY_DIR}/man1\" ${PROJECT_VERSION})
  else()
    message(WARNING \"help2man is missing, so no man pages are installed\")
  endif()")
install(DIRECTORY ${PROJECT_BINARY_DIR}/man1 TYPE MAN OPTIONAL)

# A package goes to other processors, so only a portable build offers one.
if(NOT ZSOLVE_NATIVE AND NOT ZSOLVE_SANITIZE)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The zsolve authors")
  set(CPACK_PACKAGE_DESCRIPTION
      "The solver zsolve, the independent checker zcheck, and the C++ libraries.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cadical, gap-core, nauty, cmake, g++, libtbb-dev, libfmt-dev, \
nlohmann-json3-dev, libzstd-dev, libxxhash-dev, libarchive-dev, libnauty-dev | libnauty2-dev, \
zlib1g-dev, libbz2-dev, liblzma-dev, liblz4-dev")
  include(CPack)
endif()
