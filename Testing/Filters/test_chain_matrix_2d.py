from chain_matrix import ChainMatrixTest


class ChainMatrix2DTest(ChainMatrixTest):
    def test_every_output_in_every_input(self):
        self.check_matrix(2)
