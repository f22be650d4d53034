id: ssvec/SP
name: Seasonal Power Service
withdrawn: its customers were transferred to Large Power Service; use ssvec/P
