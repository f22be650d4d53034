id: ssvec/PRV
name: General Power Service RV Parks
withdrawn: its customers were transferred to Large Power Service; use ssvec/P
