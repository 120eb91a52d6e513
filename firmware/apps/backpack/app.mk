ifeq ($(SOC_SMALL),1)
$(error APP=backpack needs more RAM than BOARD=$(BOARD) has, and a receive FIFO. \
	Choose another board)
endif
