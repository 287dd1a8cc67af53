# Which GPUs get machine code, where the user has named none. Code for one architecture runs on the later ones of its
# major number. The oldest comes as PTX too, which a recent driver compiles for any other GPU.
function(usual_architectures result toolkit_version)
  set(all 75 80-real 89-real 90-real)
  if(toolkit_version VERSION_GREATER_EQUAL 12.8)
    list(APPEND all 100-real 120-real)
  endif()
  if(SNAPSWEEP_THIS_MACHINE)
    set(all native)
  elseif(SNAPSWEEP_TESTS)  # whose interpreter reads the PTX
    set(all 75)
  endif()
  set(${result} ${all} PARENT_SCOPE)
endfunction()
